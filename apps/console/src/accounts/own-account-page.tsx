import type { ReactNode } from 'react';
import { useSession } from '../session/context';
import { capitalised } from '../text/format';
import { PageHeading } from '../ui/page';
import { EmailSection } from './email-section';
import { OwnKeys } from './own-keys';

export function OwnAccountPage(): ReactNode {
  const { me } = useSession();
  return (
    <div className="stack">
      <PageHeading title="Keys and e-mail" lead={`${me.name} · ${capitalised(me.role)}`} />
      <OwnKeys />
      <EmailSection />
    </div>
  );
}
