import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useNavigationType } from 'react-router';

interface HeadingProps {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
}

/** Names the page, in the browser's tab too. After a link is followed, reading and tabbing start from here. */
export function PageHeading({
  title,
  badge,
  lead,
  actions,
}: HeadingProps & { badge?: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const followedLink = useRef(useNavigationType() === 'PUSH');
  useEffect(() => {
    document.title = `${title} · Powergavel`;
  }, [title]);
  useEffect(() => {
    if (!followedLink.current) return;
    window.scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <div className="heading">
      <div>
        <div className="row">
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {badge}
        </div>
        {lead && <p className="lead">{lead}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Section({
  title,
  lead,
  actions,
  children,
}: HeadingProps & { children?: ReactNode }): ReactNode {
  return (
    <section className="card stack" aria-label={title} tabIndex={-1}>
      <div className="heading">
        <div>
          <h2>{title}</h2>
          {lead && <p className="lead">{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

/** What it holds is not rendered, and so not fetched, until it is opened. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && <div className="stack">{children}</div>}
    </details>
  );
}
