// Standard error: messages, and on a terminal one line of progress that they overwrite.
const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;

let showing = false;
let drawnAt = performance.now();

export function showProgress(stage: string, fraction: number): void {
  const now = performance.now();
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || now - drawnAt < REDRAW_MS) return;
  process.stderr.write(`${CLEAR_LINE}${stage} ${Math.floor(100 * fraction)}%`);
  [showing, drawnAt] = [true, now];
}

export function clearProgress(): void {
  if (showing) process.stderr.write(CLEAR_LINE);
  showing = false;
}

/** Control characters from a file must not reach the terminal, which would obey them. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${message.replace(/(?!\n)\p{Cc}/gu, ' ')}\n`);
}
