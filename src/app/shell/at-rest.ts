let pressed = false;
for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
  addEventListener(type, ({ buttons }) => (pressed = buttons !== 0), { capture: true, passive: true });
}

/** Calls `run` after `ms`, or later if a drag is going on then. Returns how to call it off. */
export function whenAtRest(ms: number, run: () => void): () => void {
  const timer = setInterval(() => {
    if (pressed) return;
    clearInterval(timer);
    run();
  }, ms);
  return () => clearInterval(timer);
}
