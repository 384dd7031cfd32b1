/**
 * Keeps a copy of the app, for use offline and for tabs that outlive their version on the host.
 *
 * The page comes from the host whenever the host answers, so a visit shows the version that is served now. Each version
 * has a cache of its own, and the worker in charge answers from all of them: so a new worker has no need to take over
 * early. It waits until no tab is open, and only then are the older caches deleted.
 */

/** From scripts/hosting.ts. */
declare const BUILD: { files: string[]; entry: string; workerHeaders: Record<string, string> };

const PAGE = 'index.html';
/** How long a host may stay silent before the copy is used. */
const PATIENCE_MS = 4000;
const worker = self as unknown as ServiceWorkerGlobalScope;
const { scope } = worker.registration;
/** Caches belong to the origin, which other apps, and other copies of this one, may share. */
const PREFIX = `rhodelta ${scope} `;

/** An asset's name changes with its content. */
const isAsset = (path: string): boolean => path.startsWith('assets/');

/** Newest first. */
const ownCaches = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(PREFIX)).reverse();

async function stored(path: string): Promise<Response | undefined> {
  for (const cacheName of await ownCaches().catch(() => [])) {
    const response = await caches.match(scope + path, { cacheName, ignoreVary: true });
    if (response) return response;
  }
}

async function download(path: string): Promise<Response> {
  const response = await fetch(scope + path, { cache: isAsset(path) ? 'default' : 'no-cache' });
  // Some hosts answer with the page for a file that they lack.
  const substitute = path !== PAGE && response.headers.get('Content-Type')?.includes('text/html');
  if (!response.ok || substitute) throw new Error(`The host does not have ${path}.`);
  if (path === PAGE && !(await response.clone().text()).includes(BUILD.entry)) {
    throw new Error('The host has the page of another version.');
  }
  // A new response, because one that was redirected may not answer a navigation.
  return new Response(await response.blob(), response);
}

/** The page is stored last, so a cache that has it is complete. */
async function storeVersion(): Promise<void> {
  const name = PREFIX + crypto.randomUUID();
  const cache = await caches.open(name);
  const store = async (path: string): Promise<void> =>
    cache.put(scope + path, (isAsset(path) && (await stored(path))) || (await download(path)));
  try {
    await Promise.all(BUILD.files.filter((path) => path !== PAGE).map(store));
    await store(PAGE);
  } catch (error) {
    await caches.delete(name);
    throw error;
  }
}

async function deleteOlderVersions(): Promise<void> {
  let superseded = false;
  for (const cacheName of await ownCaches()) {
    if (superseded) await caches.delete(cacheName);
    else superseded = Boolean(await caches.match(scope + PAGE, { cacheName, ignoreVary: true }));
  }
}

async function hostFirst(request: Request, path: string): Promise<Response> {
  const answer = fetch(request);
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([answer.catch(() => undefined), silence]);
  return response && response.status < 500 ? response : ((await stored(path)) ?? answer);
}

async function copyFirst(request: Request, path: string): Promise<Response> {
  const copy = await stored(path);
  if (!copy || request.destination !== 'worker') return copy ?? fetch(request);
  // A worker takes its policy from its own headers, not from the page. And an isolated page refuses one that was stored
  // while the host sent no isolation headers.
  const headers = new Headers(copy.headers);
  for (const [name, value] of Object.entries(BUILD.workerHeaders)) if (!headers.has(name)) headers.set(name, value);
  return new Response(copy.body, { headers });
}

worker.addEventListener('install', (event) => event.waitUntil(storeVersion()));
worker.addEventListener('activate', (event) =>
  event.waitUntil(deleteOlderVersions().then(() => worker.clients.claim())),
);

// All else, such as the user's file that `rhodelta open FILE` serves, is left to the browser.
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0] || PAGE;
  if (isAsset(path)) event.respondWith(copyFirst(request, path));
  else if (BUILD.files.includes(path)) event.respondWith(hostFirst(request, path));
});
