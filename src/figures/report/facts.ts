import type { ResolvedSettings } from '../../engine/peaks/settings';
import type { Remark } from '../../table/points/remarks';
import type { ResolvedPointSettings } from '../../table/points/settings';
import type { Trait } from '../../table/profiles/trait';
import type { Column } from '../../table/table';
import type { Figure } from '../svg/figure';

/** All that a report tells. */
export interface Facts {
  /** Of the data. */
  name: string;
  rowCount: number;
  columns: (Pick<Column, 'name' | 'partOf'> & { numeric: boolean })[];
  /** The reader's, on what it skipped or guessed. */
  notes: string[];
  /** How many rows are not points, the lines of the first few, and a sentence on the columns with gaps. */
  leftOut: { count: number; lines: number[]; causes?: string };
  filled: number;
  /** On the columns. Mere suggestions are not reported. */
  remarks?: Remark[];
  points: ResolvedPointSettings;
  peaks: ResolvedSettings;
  figure: Figure;
  /** The table row of each point, or null if every row is one. */
  rows: Int32Array | null;
  /** Why the automatic choice took these centers, if it did. */
  reason?: string;
  profiles: Trait[][];
  /** As SVG. */
  plots: { graph: string; data: string };
  /** Every choice, by the name of its option in camel case. */
  choices: Record<string, unknown>;
  /** What repeats the run, and a sentence on what it needs. */
  repeat: { command?: string; message?: string };
}
