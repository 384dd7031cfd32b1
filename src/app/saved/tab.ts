/** What this tab has open, so that a reload brings back its own work and not another tab's. */
const KEY = 'rhodelta-open';

/** The id of saved work, or of a sample that has not been changed. */
export function recall(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function remember(id: string): void {
  try {
    sessionStorage.setItem(KEY, id);
  } catch {
    // Storage is blocked, which saving the work itself reports.
  }
}
