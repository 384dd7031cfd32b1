import { Choice } from '../controls/Choice';
import { Dialog } from '../controls/Dialog';
import type { TableInfo } from '../session/session';
import { showDialog } from '../state/store';
import { setInsight, useInsight } from './store';

export default function HoverDialog({ info }: { info: TableInfo }) {
  const chosen = useInsight((state) => state.hoverColumn);
  const columns = info.columns.flatMap(({ name, role }, c) => (role === 'empty' ? [] : [[String(c), name] as const]));
  return (
    <Dialog title="Column on hover" onClose={() => showDialog(null)}>
      <p>A point’s card shows this column first, with room for a long text.</p>
      <Choice
        label="Column"
        value={String(chosen ?? '')}
        options={[['', 'None'], ...columns]}
        onChange={(column) => setInsight({ hoverColumn: column === '' ? null : Number(column) })}
      />
    </Dialog>
  );
}
