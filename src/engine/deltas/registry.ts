import type { DeltaKind } from './delta';
import { direct } from './direct';
import { links } from './links/kind';
import { path } from './path';
import { valley } from './valley/kind';

const KINDS = { direct, path, valley, links } satisfies Record<string, DeltaKind>;

export type Delta = keyof typeof KINDS;
export const DELTAS: Record<Delta, DeltaKind> = KINDS;
export const DELTA_NAMES = Object.keys(KINDS) as Delta[];

type TakingK = { [D in Delta]: 'defaultK' extends keyof (typeof KINDS)[D] ? D : never }[Delta];

/** A kind of δ, with its number of neighbours if it takes one. */
export type ResolvedDelta = { delta: Exclude<Delta, TakingK> } | { delta: TakingK; k: number };

export const isHierarchical = (delta: Delta): boolean => 'load' in DELTAS[delta];

/** Once this has settled, the kind's `Steps` wait for no code. */
export async function loadDelta(delta: Delta): Promise<void> {
  const kind = DELTAS[delta];
  if ('load' in kind) await kind.load();
}
