import type { Receipt } from '@powergavel/contracts';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { saveJson } from '../files/save';
import { Button } from '../ui/button';

/** One receipt is saved as itself, and several as a list. */
export function SaveReceiptsButton({ receipts }: { receipts: Receipt[] }): ReactNode {
  const { roundId, unit, revision } = receipts[0].statement;
  const save = (): void =>
    receipts.length === 1
      ? saveJson(receipts[0], `receipt-${unit}-r${revision}.json`)
      : saveJson(receipts, `receipts-${roundId}.json`);
  return (
    <Button icon={Download} onClick={save}>
      {receipts.length === 1 ? 'Download the receipt' : 'Download the receipts'}
    </Button>
  );
}
