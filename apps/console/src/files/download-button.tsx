import { answerOf, type ApiClient, type Reply } from '@powergavel/client';
import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '../session/context';
import { Button } from '../ui/button';
import { saveFile } from './save';

interface Props {
  ask: (api: ApiClient) => Reply<Blob>;
  fileName: string;
  tone?: 'plain' | 'primary' | 'quiet';
  onSaved?: () => void;
  children: ReactNode;
}

/** Saves what the API answers. A plain link could not carry the key. */
export function DownloadButton({ ask, fileName, tone, onSaved, children }: Props): ReactNode {
  const { api } = useSession();
  const download = useMutation({
    mutationFn: async () => saveFile(await answerOf(ask(api)), fileName),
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
