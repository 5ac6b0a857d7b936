import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '../session/context';
import { Button } from '../ui/button';
import { saveFile } from './save';

interface Props {
  path: string;
  fileName: string;
  tone?: 'plain' | 'primary' | 'quiet';
  onSaved?: () => void;
  children: ReactNode;
}

/** Saves what the API serves at a path. A plain link could not carry the key. */
export function DownloadButton({ path, fileName, tone, onSaved, children }: Props): ReactNode {
  const { api } = useSession();
  const download = useMutation({
    mutationFn: async () => saveFile(await api.getFile(path), fileName),
    onSuccess: onSaved,
  });
  return (
    <>
      <Button tone={tone} icon={Download} busy={download.isPending} onClick={() => download.mutate()}>
        {children}
      </Button>
      {download.error && (
        <span role="alert" className="field-error">
          {download.error.message}
        </span>
      )}
    </>
  );
}
