/** Jobs of which only the newest counts: starting one cancels the one before it. */
export class LatestJob {
  private control?: AbortController;

  /** Whether a job has started, and has neither finished nor been cancelled. */
  get running(): boolean {
    return this.control !== undefined;
  }

  /** The signal aborts when a newer job starts, or on `cancel`. A job must show its result only while it has not. */
  start(): AbortSignal {
    const [older, own] = [this.control, new AbortController()];
    this.control = own;
    older?.abort();
    return own.signal;
  }

  /** Ends the job that was given `signal`. Returns false, and changes nothing, if it is no longer the running one. */
  finish(signal: AbortSignal): boolean {
    if (this.control?.signal !== signal) return false;
    this.control = undefined;
    return true;
  }

  cancel(): void {
    const { control } = this;
    this.control = undefined;
    control?.abort();
  }
}
