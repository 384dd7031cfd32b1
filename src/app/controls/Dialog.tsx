import { X } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { IconButton } from './IconButton';

interface Props {
  title: string;
  children: ReactNode;
  onClose: () => void;
  action?: { label: string; run: () => void; disabled?: boolean };
  wide?: boolean;
}

/** Modal for as long as it is rendered. */
export function Dialog({ title, children, onClose, action, wide }: Props) {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    dialog.focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog ref={ref} tabIndex={-1} className={wide ? 'wide' : undefined} aria-label={title} onCancel={onClose}>
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      <div className="dialog-body">{children}</div>
      {action && (
        <footer>
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button type="button" className="button primary" disabled={action.disabled} onClick={action.run}>
            {action.label}
          </button>
        </footer>
      )}
    </dialog>
  );
}
