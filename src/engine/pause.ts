const PAUSE_MS = 50;

/**
 * Returns a function to await often in a long loop. Now and then it lets other events through, so that a cancel can
 * arrive, and throws if one has.
 */
export function pauses(signal?: AbortSignal): () => Promise<void> | void {
  let last = performance.now();
  async function pause(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    last = performance.now();
    signal?.throwIfAborted();
  }
  return () => (performance.now() - last < PAUSE_MS ? undefined : pause());
}
