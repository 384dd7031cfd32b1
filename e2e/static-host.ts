/** A plain web host, as GitHub Pages or `python -m http.server` would be. A test may change what it serves. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export async function staticHost(folder, { base = '/', headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, host.url);
    host.asked.push(pathname);
    if (host.intercept?.(pathname, response)) return;
    const path = pathname.slice(base.length) || 'index.html';
    const body = pathname.startsWith(base) && (await readFile(join(host.folder, path)).catch(() => null));
    // Nothing may come from the browser's HTTP cache, which would hide a gap in the service worker's.
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-store', ...host.headers });
    response.end(body || '');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const host = {
    folder,
    headers,
    asked: [],
    url: `http://127.0.0.1:${server.address().port}${base}`,
    /** Returns true if it has dealt with the request. */
    intercept: undefined,
    close: () => server.close().closeAllConnections(),
  };
  return host;
}
