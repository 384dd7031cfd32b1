import type { DeltaKind } from './delta';
import { direct } from './direct';
import { links } from './links/kind';
import { path } from './path/kind';
import { valley } from './valley/kind';

const KINDS = { direct, path, valley, links } satisfies Record<string, DeltaKind>;

export type Delta = keyof typeof KINDS;
export const DELTAS: Record<Delta, DeltaKind> = KINDS;
export const DELTA_NAMES = Object.keys(KINDS) as Delta[];

type TakingK = { [D in Delta]: 'defaultK' extends keyof (typeof KINDS)[D] ? D : never }[Delta];

/** A kind of δ, with its number of neighbours if it takes one. */
export type ResolvedDelta = { delta: Exclude<Delta, TakingK> } | { delta: TakingK; k: number };

export const isHierarchical = (delta: Delta): boolean => DELTAS[delta].hierarchical;
