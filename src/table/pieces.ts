/** Reading and writing on the pool: a file is cut into pieces, and their outcomes are taken in order. */
import { buffersIn, doPiece, type OutcomeOf, type PieceFor, type PieceWork } from './piece-work';

export interface PiecePool {
  readonly threads: number;
  /** `buffers` are moved to the worker. */
  runPiece<W extends PieceWork>(work: W, piece: PieceFor<W>, buffers: ArrayBuffer[]): Promise<OutcomeOf<W>>;
  /** In place of the usual size. */
  readonly pieceBytes?: number;
}

/** Small enough for a piece and its outcome to stay in the cache. */
const PIECE_BYTES = 1 << 19;
/** Fewer pieces are done sooner than a worker has compiled their code. */
const FEWEST_FOR_POOL = 8;
const WAITING_PER_THREAD = 3;

export const pieceBytesFor = (pool?: PiecePool): number => pool?.pieceBytes ?? PIECE_BYTES;

/**
 * The outcomes of `count` pieces, whose typed arrays must have buffers of their own. Only a few are made ahead of the
 * one that is taken, which bounds the memory.
 */
export async function* outcomesOf<W extends PieceWork>(
  work: W,
  count: number,
  pieceAt: (k: number) => PieceFor<W>,
  given?: PiecePool,
): AsyncGenerator<OutcomeOf<W>, void> {
  let pool = count >= FEWEST_FOR_POOL ? given : undefined;
  const waiting: Promise<OutcomeOf<W> | undefined>[] = [];
  for (let k = 0; k < count; k++) {
    while (pool && k + waiting.length < count && waiting.length < WAITING_PER_THREAD * pool.threads) {
      const piece = pieceAt(k + waiting.length);
      // If a worker fails, this thread does the rest, and throws if the fault is in the piece.
      waiting.push(pool.runPiece(work, piece, buffersIn(piece)).catch(() => (pool = undefined)));
    }
    yield (await waiting.shift()) ?? (await doPiece(work, pieceAt(k)));
  }
}
