import { ColumnChoice } from '../controls/ColumnChoice';
import { Dialog } from '../controls/Dialog';
import type { TableInfo } from '../session/session';
import { showDialog } from '../state/store';
import { setInsight, useInsight } from './store';

export default function HoverDialog({ info }: { info: TableInfo }) {
  const chosen = useInsight((state) => state.hoverColumn);
  const columns = info.columns.flatMap(({ name, role }, c) => (role === 'empty' ? [] : [[c, name] as const]));
  return (
    <Dialog title="Column on hover" onClose={() => showDialog(null)}>
      <p>A point’s card shows this column first, with room for a long text.</p>
      <ColumnChoice<number | null>
        label="Column"
        value={chosen}
        options={[[null, 'None'], ...columns]}
        onChange={(hoverColumn) => setInsight({ hoverColumn })}
      />
    </Dialog>
  );
}
