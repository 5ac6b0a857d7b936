import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { saveFile } from '../files/save';
import { Button } from '../ui/button';

export function SaveKeyButton({ apiKey }: { apiKey: string }): ReactNode {
  return (
    <Button icon={Download} onClick={() => saveFile(new Blob([`${apiKey}\n`]), 'powergavel-key.txt')}>
      Download the key
    </Button>
  );
}
