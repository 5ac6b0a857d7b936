import { useMutation } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Button } from './button';
import { ErrorNotice } from './notice';

interface DialogProps {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, wide, onClose, children }: DialogProps): ReactNode {
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);
  const section = useRef(opener.current?.closest('section'));
  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('input')?.focus();
    // What the dialog did may have removed the button that opened it.
    return () => (opener.current?.isConnected ? opener : section).current?.focus({ preventScroll: true });
  }, []);
  return (
    <dialog ref={dialog} className={wide ? 'wide' : undefined} aria-labelledby={titleId} onClose={onClose}>
      <div className="stack">
        <div className="dialog-heading">
          <h2 id={titleId}>{title}</h2>
          <Button tone="quiet" icon={X} aria-label="Dismiss" onClick={onClose} />
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface ConfirmProps extends DialogProps {
  confirm: string;
  danger?: boolean;
  onConfirm: () => Promise<unknown>;
}

export function ConfirmDialog({
  title,
  confirm,
  danger,
  onConfirm,
  onClose,
  children,
}: ConfirmProps): ReactNode {
  const action = useMutation({ mutationFn: onConfirm, onSuccess: onClose });
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <ErrorNotice error={action.error} />
      <div className="row end">
        <Button onClick={onClose}>Go back</Button>
        <Button tone={danger ? 'danger' : 'primary'} busy={action.isPending} onClick={() => action.mutate()}>
          {confirm}
        </Button>
      </div>
    </Dialog>
  );
}
