/** How the app's IndexedDB databases are opened and upgraded. */
import { type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from 'idb';

/** One change to a database's stores or indexes. A change to what the records hold is a migration of the format. */
export type Upgrade<Schema> = (
  database: IDBPDatabase<Schema>,
  transaction: IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>,
) => void;

/**
 * Returns a function that gives the open database. Its version is the number of `upgrades`, of which it gets those that
 * it has not had, so a released one must stay as it is.
 */
export function connectTo<Schema>(name: string, upgrades: Upgrade<Schema>[]): () => Promise<IDBPDatabase<Schema>> {
  let opened: Promise<IDBPDatabase<Schema>> | undefined;
  return async () => {
    opened ??= openDB<Schema>(name, upgrades.length, {
      upgrade(database, had, _, transaction) {
        for (const upgrade of upgrades.slice(had)) upgrade(database, transaction);
      },
      // A newer rhodelta in another tab needs this one out of its way.
      blocking() {
        void opened?.then((open) => open.close());
        opened = undefined;
      },
      terminated: () => (opened = undefined),
    });
    return opened.catch((error: unknown) => {
      opened = undefined;
      throw error;
    });
  };
}

let asked = false;

/** Asks the browser not to clear the storage when space runs low. It may ask the user, so call it once work is saved. */
export function askToKeep(): void {
  if (asked) return;
  asked = true;
  // A page that is not served securely has no `storage`. A refusal changes nothing.
  navigator.storage?.persist?.().catch(() => {});
}

export function whyStorageFailed(error: unknown): string {
  const name = (error as Error | null)?.name;
  if (name === 'QuotaExceededError') return "This browser's storage is full.";
  if (name === 'VersionError') return "This browser's storage was written by a newer rhodelta.";
  return "This browser's storage is blocked or out of order.";
}
