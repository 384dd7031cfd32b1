/**
 * Takes up stored work on its file, which is read again by today's readers. Where they give the same values, the work
 * holds whole, wherever its columns now are. Where they do not, it keeps what still has a meaning, and says so.
 */
import { checkSettings } from '../analysis/settings/defaults';
import { areSame } from '../analysis/settings/keys';
import { fieldsOf } from '../analysis/settings/fields';
import { InputError } from '../engine/input-error';
import { hasEdits } from '../engine/peaks/edits';
import { countOf } from '../engine/points';
import { placeColumns } from '../table/places';
import type { ReadOptions } from '../table/read-options';
import type { Table } from '../table/table';
import { type PointSettings, renumbered } from '../table/points/settings';
import { toPoints } from '../table/to-points';
import { listed, quoted } from '../table/wording';
import type { Comparison } from './comparison';
import { byFingerprint, byVersion1, type ColumnFinder } from './find-columns';
import { checksumOf } from './fingerprint';
import type { Stored, Work } from './work';

export interface Reopened<T extends Table> {
  table: T;
  /** With today's numbers for its columns. Absent if its settings have no meaning for the table. */
  work?: Work;
  /** Whether the points are those that the work was made on. */
  samePoints: boolean;
  /** For the user, if the file is not read as it was when the work was stored: how so, and what was kept. */
  correction?: string;
}

/** A further test of whether work has the points that it had, such as a project's tree can give. */
export type Witness = (table: Table, work: Work) => boolean;

/** Settings still suit a table whose number of rows has changed by up to this share. */
const FEW_ROWS = 0.1;
/** The options that only decide where the rows begin. A wrong guess of any other makes a different table. */
const HEADING: (keyof ReadOptions)[] = ['skip', 'header'];

export async function reopen<T extends Table>(
  stored: Stored,
  read: (options: ReadOptions) => Promise<T>,
  witness: Witness = () => true,
): Promise<Reopened<T>> {
  const { reading } = stored.work;
  const guessed = (): Promise<T | undefined> => unlessRefused(read(fieldsOf(reading, ['encoding', 'sheet'])));
  const fitted = (table: T): Reopened<T> => fit(stored, table, witness);

  if (stored.fingerprint.columns === 'version-1') {
    // The stored options hold the first release's guesses, and only reading without them shows which were wrong.
    const fresh = await guessed();
    if (!fresh) return withLayoutDoubt(fitted(await read(reading)), read({ ...reading, layout: undefined }));
    const misread = misreadingOf(fresh, stored);
    if (misread?.option || wasReadWith(fresh, reading)) return fitted(fresh);
    const asStored = await unlessRefused(read(reading));
    if (!asStored) return fit(stored, fresh, witness, 'The options that it was read with no longer suit it.');
    return fitted(!misread || misreadingOf(asStored, stored) ? asStored : fresh);
  }

  const asStored = await unlessRefused(read(reading));
  const first = asStored && fitted(asStored);
  if (first?.samePoints) return first;
  const fresh = await guessed();
  const second = fresh && fitted(fresh);
  return (second?.samePoints ? second : (first ?? second)) ?? fitted(await read(reading));
}

/** Distances that are too many to be read have no corrected reading, so work that took them for points stays as it is. */
async function withLayoutDoubt<T extends Table>(
  reopened: Reopened<T>,
  withoutLayout: Promise<T>,
): Promise<Reopened<T>> {
  const refusal = await withoutLayout.then(
    () => undefined,
    (error: Error) => `This work opens as it was saved, but its rows may not be points. ${error.message}`,
  );
  return { ...reopened, correction: reopened.correction ?? refusal };
}

function unlessRefused<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

const wasReadWith = ({ reading }: Table, options: ReadOptions): boolean =>
  areSame({ ...reading?.options, ...options }, reading?.options ?? {});

/** A wrong guess did no harm to work whose maker had overruled it. */
function misreadingOf({ misreadInVersion1: misread, reading }: Table, stored: Stored): Table['misreadInVersion1'] {
  if (!misread || stored.fingerprint.columns !== 'version-1') return undefined;
  const { option } = misread;
  return option && reading?.options[option] === stored.work.reading[option] ? undefined : misread;
}

/** `doubt` is a reason, if there is one, not to trust that the rows are the same. */
function fit<T extends Table>(stored: Stored, table: T, witness: Witness, doubt = ''): Reopened<T> {
  const { rowCount, columns, distances } = stored.fingerprint;
  const isVersion1 = columns === 'version-1';
  const find = isVersion1 ? byVersion1(table) : byFingerprint(table, columns);
  const misread = misreadingOf(table, stored);
  const recounted = table.rowCount !== rowCount;
  const otherRows =
    misread?.how ?? (recounted ? `Its number of rows was ${rowCount}, and is ${table.rowCount}.` : doubt);
  const corrected = (cause: string, outcome: string): string =>
    `The data is now read differently than when this work was saved. ${cause} ${outcome} The original is left as it is.`;
  const anew = (cause: string): Reopened<T> => ({
    table,
    samePoints: false,
    correction: corrected(cause, 'Its settings no longer apply, so it is clustered anew.'),
  });

  const isOtherTable = misread?.option && !HEADING.includes(misread.option);
  if (isOtherTable || Math.abs(table.rowCount - rowCount) > FEW_ROWS * rowCount) return anew(otherRows);
  const moved = movedPoints(stored.work.points, table, find, isVersion1);
  if (!moved) return anew(otherRows || 'A column that was clustered is gone, or no longer holds numbers.');

  const comparison = stored.work.comparison && movedComparison(stored.work.comparison, table, find, isVersion1);
  const work = { ...stored.work, reading: table.reading?.options ?? {}, points: moved.points, comparison };
  const sameDistances = isVersion1 || distances === (table.distances && checksumOf(table.distances.matrix));
  const known = otherRows || moved.change;
  const cause = known || (sameDistances && witness(table, work) ? '' : 'The distances between its rows differ.');
  if (!cause) {
    if (comparison?.length === stored.work.comparison?.length) return { table, work, samePoints: true };
    const correction = corrected('A column that a compared method used has changed.', 'That method is left out.');
    return { table, work, samePoints: true, correction };
  }
  if (!canRun(table, work)) return anew(cause);

  // Picks and edits are by point, and are dropped. Names are by row, and stay if the rows kept their order: two columns were
  // swapped, or the first release had the table begin on another line.
  const { rhoMin, rule, added, removed } = work.selection;
  const shift = misread && recounted ? table.rowCount - rowCount : !otherRows && moved.swapped ? 0 : undefined;
  const named = Object.entries(work.names);
  const names = Object.fromEntries(shift === undefined ? [] : named.map(([row, name]) => [Number(row) + shift, name]));
  const lost = [
    ...(added?.length || removed?.length ? ['the centers picked by hand'] : []),
    ...(hasEdits(work.selection) ? ['the merges and the rows placed by hand'] : []),
    ...(shift === undefined && named.length > 0 ? ['the clusters’ names'] : []),
  ];
  const without = lost.length > 0 ? `, without ${lost.join(' and ')}` : '';
  return {
    table,
    work: { ...work, selection: { rhoMin, rule }, names, colours: undefined },
    samePoints: false,
    correction: corrected(cause, `It is clustered again with its settings${without}.`),
  };
}

/** The same settings with today's numbers for their columns, and a sentence on any change in what those hold. */
function movedPoints<Points extends PointSettings>(
  points: Points,
  table: Table,
  find: ColumnFinder,
  isVersion1: boolean,
): { points: Points; change?: string; swapped?: boolean } | undefined {
  const { columns: stored, scale: _scale, missing: _missing, metric, ...rest }: PointSettings = points;
  const { transform: _transform, period: _period, weights: storedWeights, ...others } = rest;
  // A new setting must be named above, and be moved by `renumbered` if it holds a column's number.
  others satisfies Record<string, never>;

  const found = stored.map((c) => find(c, 'points'));
  if (!found.every((column) => column !== undefined) || stored.length > 0 === !!table.distances) return undefined;
  const columns = found.map(({ at }) => at);
  const weights = storedWeights === undefined ? undefined : find(storedWeights, 'points');
  if (storedWeights !== undefined && !(weights && table.columns[weights.at].values)) return undefined;
  const moved = renumbered(points, columns, weights?.at);
  const changed = found
    .concat(weights ?? [])
    .filter(({ same }) => !same)
    .map(({ at }) => quoted(table.columns[at].name));
  if (changed.length > 0) return { points: moved, change: `The values of ${listed(changed)} differ.` };
  const places = isVersion1 && metric === 'great-circle' && placeColumns(table.columns, columns);
  if (!places || places[0] === columns[0]) return { points: moved };
  return { points: { ...points, columns: places }, change: 'Longitude had been taken for latitude.', swapped: true };
}

/** Without the methods whose columns are gone or hold other text. */
function movedComparison(comparison: Comparison, table: Table, find: ColumnFinder, isVersion1: boolean): Comparison {
  return comparison.flatMap((entry): Comparison => {
    if ('text' in entry.on) {
      const found = find(entry.on.text, 'text');
      return found?.same ? [{ ...entry, on: { text: found.at } }] : [];
    }
    const moved = movedPoints(entry.on, table, find, isVersion1);
    return moved ? [{ ...entry, on: moved.points }] : [];
  });
}

function canRun(table: Table, { points, peaks, selection: { rule } }: Work): boolean {
  try {
    const count = countOf(toPoints(table, points).points);
    checkSettings(peaks, count);
    return !('clusters' in rule) || rule.clusters <= count;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
