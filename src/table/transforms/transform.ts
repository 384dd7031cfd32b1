/** What a transform of a column must supply. Each is a file beside this one, with a line in registry.ts. */
import type { Numbers } from '../table';

export interface Transform {
  /** In menus. */
  title: string;
  /** The positive number that may follow its name, as in `asinh:150`. */
  parameter?: { title: string; default: number };
  /** The values that it cannot take, in words. */
  refuses?: string;
  /** A rising function, which gives NaN for what it cannot take. New rows go through that of the clustered `column`. */
  fit(column: Numbers, parameter: number): (value: number) => number;
}
