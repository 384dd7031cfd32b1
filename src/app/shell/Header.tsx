import { FolderOpen, Redo2, Undo2 } from 'lucide-react';
import { memo, useRef } from 'react';
import { type SampleId, SAMPLES } from '../../table/samples/catalogue';
import { IconButton } from '../controls/IconButton';
import { Menu, MenuItem } from '../controls/Menu';
import { ExportMenu } from '../export/ExportMenu';
import { openFiles, openSource } from '../state/open';
import { travel } from '../state/steps';
import { showDialog, useStore } from '../state/store';

export const Header = memo(function Header() {
  const picker = useRef<HTMLInputElement>(null);
  const canUndo = useStore((state) => state.past.length > 0);
  const canRedo = useStore((state) => state.future.length > 0);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        rhodelta
      </h1>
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
      <p className="hint">Drop or paste a table anywhere. It stays on this computer.</p>
      <span className="button-row">
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => travel(-1)} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => travel(1)} />
      </span>
      <ExportMenu />
    </header>
  );
});
