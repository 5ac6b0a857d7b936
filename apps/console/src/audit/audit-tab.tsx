import type { Round } from '@powergavel/contracts';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { publicKeys } from '../api/queries';
import { DownloadButton } from '../files/download-button';
import { saveFile } from '../files/save';
import { useSession } from '../session/context';
import { Button } from '../ui/button';
import { Copyable } from '../ui/copyable';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/page';
import { bundleOf } from './bundle-of';
import { EventsTable } from './events-table';
import { VerifySection } from './verify-section';

const KEY_FILE = 'powergavel-public.pem';

export function AuditTab({ round }: { round: Round }): ReactNode {
  const cache = useQueryClient();
  const bundleFile = `bundle-${round.id.slice(-8)}.json`;
  return (
    <>
      <VerifySection round={round} />
      <Section
        title="Or verify it without the server"
        lead="This page comes from the server that it checks. The command runs on your own machine, and relies on nothing of the server’s but its key."
      >
        <ol className="steps">
          <li className="stack">
            <p>
              Download the bundle: the terms, every opened bid and receipt, the plans, the payments and the
              settlements, all signed.
            </p>
            <DownloadButton
              tone="primary"
              ask={(api) => bundleOf(api, round)}
              fileName={bundleFile}
              onSaved={() => cache.invalidateQueries({ queryKey: ['list', 'events'] })}
            >
              Download the bundle
            </DownloadButton>
          </li>
          <li className="stack">
            <p>
              Download the server’s public key, and confirm its fingerprint with the operator by another
              channel.
            </p>
            <PublicKeys />
          </li>
          <li className="stack">
            <Copyable
              label="Run this where you saved them"
              text={`powergavel verify ${bundleFile} --key ${KEY_FILE}`}
            />
            <p className="hint">
              It lists every finding, and exits with 0 only if all holds. Add <code>--reclear</code> to run
              the search again, or <code>--receipt FILE</code> to look for a bidder’s receipt. In a checkout,
              the command is <code>node dist/cli.js</code>.
            </p>
          </li>
        </ol>
      </Section>
      <Section title="Events of this round">
        <EventsTable filters={{ roundId: round.id }} />
      </Section>
    </>
  );
}

function PublicKeys(): ReactNode {
  const { api } = useSession();
  const keys = useQuery({ queryKey: ['public-keys'], queryFn: () => publicKeys(api) });
  return (
    <Loaded query={keys}>
      {(items) => (
        <>
          {items.map(({ fingerprint }) => (
            <Copyable key={fingerprint} label="Fingerprint" text={fingerprint} />
          ))}
          <Button
            icon={Download}
            onClick={() => saveFile(new Blob(items.map(({ publicKey }) => publicKey)), KEY_FILE)}
          >
            Download the public {items.length === 1 ? 'key' : 'keys'}
          </Button>
        </>
      )}
    </Loaded>
  );
}
