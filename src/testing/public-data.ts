/** For tests and benchmarks: the labelled public data sets in the folder that RHODELTA_DATA names. */
import { existsSync, readFileSync } from 'node:fs';
import type { Points } from '../engine/points';
import { adjustedRandIndex } from '../engine/scores/agreement';
import type { Table } from '../table/table';
import { readTable } from '../table/read';
import type { Scale } from '../table/points/settings';
import { toPoints } from '../table/to-points';

export const PUBLIC_DATA = process.env.RHODELTA_DATA;

/** The sets in 2 and 3 dimensions on which the automatic choice is judged. */
export const FEW_DIMENSIONS = (
  'a1 a3 aggregation atom compound d31 flame jain lsun pathbased r15 ring_noisy s1 s2 s3 s4 spiral t4.8k target ' +
  'unbalance'
).split(' ');

/** The sets from the UCI repository and the like, of 4 to 1,024 columns. */
export const MORE_DIMENSIONS = (
  'iris wine seeds wdbc ecoli glass ionosphere digits banknote zoo libras dermatology parkinsons pendigits segment ' +
  'thyroid vehicle letter yeast olivetti'
).split(' ');

/** Tables of many columns as their users have them: cells, embeddings, images, genotypes. */
export const REAL_TABLES = (
  'emb_speaker fashion flow_flowsom_raw genotype_1000g mice_protein olive_oil phoneme sc_bladder sc_mixology_counts ' +
  'sc_pbmc68k usps'
).split(' ');

/** The adjusted Rand index over the rows that are not labelled as noise. */
export const scoreOf = (truth: Float64Array, labels: Int32Array): number =>
  adjustedRandIndex(
    truth.filter(Boolean),
    labels.filter((_, row) => truth[row]),
  );

export interface LabelledSet {
  table: Table;
  /** All but the label, for `toPoints`. */
  columns: number[];
  /** By row; 0 is noise. */
  labels: Float64Array;
}

export async function labelledSet(name: string): Promise<LabelledSet> {
  if (!PUBLIC_DATA) throw new Error('Set RHODELTA_DATA to the folder of public data sets.');
  const paths = [`labelled/${name}.csv`, `real/${name}.csv.gz`, `large/${name}.csv.gz`].map(
    (path) => `${PUBLIC_DATA}/${path}`,
  );
  const bytes = readFileSync(paths.find((path) => existsSync(path)) ?? paths[0]);
  const table = await readTable({ name: `${name}.csv`, bytes });
  const columns = [...table.columns.keys()].slice(0, -1);
  return { table, columns, labels: new Float64Array(table.columns[columns.length].values!) };
}

/** A labelled set as points, with the true class of each. */
export async function labelledPoints(name: string, scale: Scale): Promise<{ points: Points; truth: Float64Array }> {
  const { table, columns, labels } = await labelledSet(name);
  return { points: toPoints(table, { columns, scale }).points as Points, truth: labels };
}
