import { CircleAlert, Info, X } from 'lucide-react';
import { useEffect } from 'react';
import { IconButton } from '../controls/IconButton';
import { dismissNotice, showsTable, useStore } from '../state/store';

const INFO_MS = 7000;

/** Information goes away by itself; an error, a warning or anything with a button, stays. */
export function NoticeToast() {
  const notice = useStore(({ notice, view }) => (notice?.kind === 'warning' && !showsTable(view) ? null : notice));
  useEffect(() => {
    if (notice?.kind !== 'info' || notice.action) return;
    const timer = setTimeout(dismissNotice, INFO_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  const { kind, message, action } = notice;
  const Icon = kind === 'error' ? CircleAlert : Info;
  return (
    <div className={`toast ${kind}`} role="alert">
      <Icon size={18} aria-hidden />
      <p>{message}</p>
      {action && (
        <button
          type="button"
          className="button"
          onClick={() => {
            dismissNotice();
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={dismissNotice} />
    </div>
  );
}
