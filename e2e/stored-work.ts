/** Returns the stored entries, and overwrites in each the fields of `change`. */
export function storedWork(page, change = {}) {
  return page.evaluate(async (change) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('rhodelta'));
    const store = database.transaction('work', 'readwrite').objectStore('work');
    const entries = await done(store.getAll());
    for (const entry of entries) await done(store.put({ ...entry, ...change }));
    database.close();
    return entries;
  }, change);
}
