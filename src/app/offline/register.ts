import { useStore } from '../state/store';

const LONGEST_WAIT_MS = 5000;

/** Starts the service worker once the first screen is there, so that its downloads do not hold that up. */
export function keepForOffline(): void {
  // Service workers need HTTPS or localhost.
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const timer = setTimeout(register, LONGEST_WAIT_MS);
  const unsubscribe = useStore.subscribe(({ result }) => result && void register());

  async function register(): Promise<void> {
    clearTimeout(timer);
    unsubscribe();
    try {
      await navigator.serviceWorker.register('./service-worker.js');
    } catch {
      // Storage is blocked, or the host is out of reach. The app works without it, and the next visit tries again.
    }
  }
}
