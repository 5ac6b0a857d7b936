import type { ImportedBids, Round } from '@powergavel/contracts';
import { CopyPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DownloadButton } from '../files/download-button';
import { FileImport } from '../files/file-import';
import { bidReadOptionsOf } from '../files/round-options';
import { useSession } from '../session/context';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';
import { CopyBidsDialog } from './copy-bids-dialog';
import { type DraftRow, ownPartOf, type TakenRows } from './draft';

export function BidFile({ round, onRows }: { round: Round; onRows: (rows: DraftRow[]) => void }): ReactNode {
  const { me } = useSession();
  const [cautions, setCautions] = useState<string[]>([]);
  const take = (imported?: ImportedBids): void => {
    const own = ownPartOf(imported?.bids ?? [], me.name);
    setCautions(own.notes);
    onRows(own.rows);
  };
  const hint = (
    <>
      A table or a file of generators. It fills the table for you to check.{' '}
      <DownloadButton
        tone="quiet"
        ask={(api) =>
          api.GET('/v1/bid-template.csv', { params: { query: { model: round.model } }, parseAs: 'blob' })
        }
        fileName="bid-template.csv"
      >
        Template
      </DownloadButton>
    </>
  );
  return (
    <>
      <FileImport
        kind="bids"
        label="Upload a file"
        hint={hint}
        given={bidReadOptionsOf(round)}
        onRead={take}
      />
      {cautions.length > 0 && <Notice tone="warning">{cautions.join(' ')}</Notice>}
    </>
  );
}

export function CopyBidsButton(props: { round: Round; onCopied: (taken: TakenRows) => void }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={CopyPlus} onClick={() => setOpen(true)}>
        Copy last round’s bids
      </Button>
      {isOpen && <CopyBidsDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
