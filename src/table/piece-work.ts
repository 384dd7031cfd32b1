/** What a worker can do with a piece of a file. Each function needs nothing but its argument. */
const LOADERS = {
  scan: async () => (await import('./delimited/scan-piece')).scanPiece,
  print: async () => (await import('./output/print-piece')).printPiece,
};

export type PieceWork = keyof typeof LOADERS;
type WorkFunction<W extends PieceWork> = Awaited<ReturnType<(typeof LOADERS)[W]>>;
export type PieceFor<W extends PieceWork> = Parameters<WorkFunction<W>>[0];
export type OutcomeOf<W extends PieceWork> = ReturnType<WorkFunction<W>>;

export async function doPiece<W extends PieceWork>(work: W, piece: PieceFor<W>): Promise<OutcomeOf<W>> {
  return ((await LOADERS[work]()) as (piece: PieceFor<W>) => OutcomeOf<W>)(piece);
}

/** The buffers of the typed arrays in a piece or an outcome, which are moved to the other thread. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}
