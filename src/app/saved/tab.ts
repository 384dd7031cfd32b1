/** What this tab notes for its own next page load, so that a reload brings back its own work and not another tab's. */

/**
 * `open`: the id of saved work, or of an unchanged sample. `left`: that of work which the user left while it was opening.
 * `view`: the view on the screen. `pick`: the token of the `rhodelta pick` whose file is open.
 */
type Note = 'open' | 'left' | 'view' | 'pick';

export const isReload = (): boolean =>
  (performance.getEntriesByType('navigation') as PerformanceNavigationTiming[])[0]?.type === 'reload';

export function recall(note: Note = 'open'): string | null {
  try {
    return sessionStorage.getItem(`rhodelta-${note}`);
  } catch {
    return null;
  }
}

export function remember(value: string, note: Note = 'open'): void {
  try {
    sessionStorage.setItem(`rhodelta-${note}`, value);
  } catch {
    // Storage is blocked, which saving the work itself reports.
  }
}
