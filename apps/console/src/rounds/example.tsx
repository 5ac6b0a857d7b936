import { useMutation } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { useSession } from '../session/context';
import { useSessionState } from '../session/store';
import { Button } from '../ui/button';
import { ConfirmDialog } from '../ui/dialog';
import { ErrorNotice } from '../ui/notice';
import { runExample } from './run-example';

const WHAT_IT_MAKES =
  'It adds a round, four example bidders and an example auditor to this server. Their keys stay in this browser, so you can see the result as each of them from the account menu.';

function useExample(): () => Promise<void> {
  const { api } = useSession();
  const { keys } = useSessionState();
  const navigate = useNavigate();
  return async () => navigate(`/rounds/${await runExample(api, keys)}`);
}

export function ExampleButton(): ReactNode {
  const [asking, setAsking] = useState(false);
  const run = useExample();
  return (
    <>
      <Button icon={Play} onClick={() => setAsking(true)}>
        Run the example
      </Button>
      {asking && (
        <ConfirmDialog
          title="Run the example round?"
          confirm="Run it"
          onConfirm={run}
          onClose={() => setAsking(false)}
        >
          {WHAT_IT_MAKES}
        </ConfirmDialog>
      )}
    </>
  );
}

export function Welcome(): ReactNode {
  const example = useMutation({ mutationFn: useExample() });
  return (
    <div className="card welcome">
      <section className="stack">
        <h2>See a whole auction first</h2>
        <p>
          Four generators bid to serve a demand that wanders between 1 and 40 MW. The auction finds the
          cheapest way to start and stop them, and shows what each is paid, and why.
        </p>
        <ErrorNotice error={example.error} />
        <Button tone="primary" icon={Play} busy={example.isPending} onClick={() => example.mutate()}>
          Run the example round
        </Button>
        <p className="hint">{WHAT_IT_MAKES}</p>
      </section>
      <section className="stack">
        <h2>Or run your own</h2>
        <ol className="steps">
          <li>
            <Link to="/accounts">Invite the bidders</Link>. Each gets a link, and from it a key of its own.
          </li>
          <li>
            <Link to="/rounds/new">Set the terms</Link>: your load file, a reserve price and a deadline.
          </li>
          <li>Close the round. The plan and the payments follow by themselves.</li>
        </ol>
      </section>
    </div>
  );
}
