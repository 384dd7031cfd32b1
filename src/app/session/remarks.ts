import { adviceFor } from '../../table/points/advice';
import { defaultPoints } from '../../table/points/defaults';
import { type Remark, remarksOnDefaults, remarksOnFits } from '../../table/points/remarks';
import { remembered } from '../../table/points/survey';
import type { Table } from '../../table/table';
import type { TablePoints } from '../../table/to-points';

const remarksFor = remembered((table: Table) =>
  remembered((made: TablePoints): Remark[] => {
    const areDefault = String(defaultPoints(table).columns) === String(made.settings.columns);
    const onDefaults = areDefault ? remarksOnDefaults(table, made.settings) : [];
    return [...remarksOnFits(table, made), ...onDefaults, ...adviceFor(table, made)];
  }),
);

/** Why the default columns are what they are is said only while they are the chosen ones. */
export const remarksOn = (table: Table, made: TablePoints): Remark[] => remarksFor(table)(made);
