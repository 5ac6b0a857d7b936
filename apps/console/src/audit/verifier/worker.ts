import '../../zod-config';
import './node-buffer';
import { verifyBundle } from '@powergavel/audit';
import type { Bundle } from '@powergavel/contracts';
import type { Evidence, Verification } from './verification';

async function verify({ bundle, keys }: Evidence): Promise<Verification> {
  // What is not JSON is reported by the verifier as no bundle.
  const input: unknown = await new Response(bundle).json().catch(() => null);
  const report = verifyBundle(input, { keys });
  // It has contents only where the bundle has the right shape.
  return { ...report, root: report.contents ? (input as Bundle).statements.close.statement.root : undefined };
}

self.onmessage = ({ data }: MessageEvent<Evidence>) => {
  verify(data).then((verification) => self.postMessage(verification), reportError);
};
