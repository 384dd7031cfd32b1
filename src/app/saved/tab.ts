/** What this tab notes for its own next page load, so that a reload brings back its own work and not another tab's. */

/** `open`: the id of saved work, or of an unchanged sample. `left`: that of work which the user left while it was opening. */
type Note = 'open' | 'left';

export function recall(note: Note = 'open'): string | null {
  try {
    return sessionStorage.getItem(`rhodelta-${note}`);
  } catch {
    return null;
  }
}

export function remember(id: string, note: Note = 'open'): void {
  try {
    sessionStorage.setItem(`rhodelta-${note}`, id);
  } catch {
    // Storage is blocked, which saving the work itself reports.
  }
}
