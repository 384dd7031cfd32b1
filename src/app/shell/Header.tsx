import { FolderOpen, Redo2, Undo2 } from 'lucide-react';
import { lazy, memo, Suspense, useRef } from 'react';
import { type SampleId, SAMPLES } from '../samples/catalogue';
import { IconButton } from '../controls/IconButton';
import { Menu, MenuItem } from '../controls/Menu';
import { ExportMenu } from '../export/ExportMenu';
import { pickToken } from '../pick/token';
import { openFiles, openSource } from '../state/open';
import { travel } from '../state/steps';
import { showDialog, showsTable, showView, useStore, type View } from '../state/store';

const VIEWS: [View, string][] = [
  ['cluster', 'Cluster'],
  ['compare', 'Compare'],
  ['draw', 'Draw'],
  ['learn', 'Learn'],
];

const PickButtons = lazy(() => import('../pick/PickButtons'));

function OpenButtons() {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className="button" onClick={() => picker.current?.click()}>
        <FolderOpen size={15} aria-hidden />
        Open
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          openFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
      <Menu label="Samples">
        {Object.entries(SAMPLES).map(([id, { title, about }]) => (
          <MenuItem key={id} title={title} about={about} onSelect={() => void openSource({ sample: id as SampleId })} />
        ))}
      </Menu>
      <button type="button" className="button" onClick={() => showDialog('recent')}>
        Recent
      </button>
    </>
  );
}

export const Header = memo(function Header() {
  const view = useStore((state) => state.view);
  const canUndo = useStore((state) => state.history.past.length > 0);
  const canRedo = useStore((state) => state.history.future.length > 0);
  const inSubset = useStore((state) => state.outer !== null);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        rhodelta
      </h1>
      {!pickToken && <OpenButtons />}
      <nav className="views" aria-label="Views">
        {VIEWS.map(([id, title]) => (
          <button
            key={id}
            type="button"
            disabled={inSubset && id === 'compare'}
            aria-current={id === view ? 'page' : undefined}
            onClick={() => showView(id)}
          >
            {title}
          </button>
        ))}
      </nav>
      {/* Draw and Learn have points of their own, which these would not act on. */}
      <div className="table-actions" inert={!showsTable(view)}>
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => travel(-1)} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => travel(1)} />
        <ExportMenu />
      </div>
      {pickToken && (
        <Suspense>
          <PickButtons />
        </Suspense>
      )}
    </header>
  );
});
