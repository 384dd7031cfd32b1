// Serves the built app, and at most one file of the user's, to this machine alone.
import { once } from 'node:events';
import { open, readdir } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { basename, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../engine/input-error';
import { errorCode, fileError } from './file-error';
import { ISOLATION, POLICY } from './headers';

export const HOST = '127.0.0.1';
/** Fixed, because the browser keeps the app's saved work by port. */
export const DEFAULT_PORT = 7420;
const PORTS_TO_TRY = 100;

const HEADERS = {
  ...ISOLATION,
  'Content-Security-Policy': `${POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};
const BYTES = 'application/octet-stream';

interface Route {
  path: string;
  type: string;
  cache: string;
}

/** Answers the requests below a prefix. `path` is what follows that. */
export type Handler = (path: string, request: IncomingMessage, response: ServerResponse) => Promise<void>;

interface Serving {
  /** Served at /file. */
  file?: string;
  /** Default: the first free one from the default port. */
  port?: number;
  handlers?: Record<string, Handler>;
}

export function reply(response: ServerResponse, status: number, body: string | Uint8Array, headers = {}): void {
  const isText = typeof body === 'string';
  response
    .writeHead(status, {
      ...HEADERS,
      ...headers,
      'Content-Type': isText ? TYPES['.txt'] : BYTES,
      'Cache-Control': 'no-store',
    })
    .end(isText ? `${body}\n` : body);
}

export async function serve(appFolder: string, { file, port, handlers = {} }: Serving = {}): Promise<Server> {
  // Requests are looked up in a list, so no path is ever built from one.
  const routes = new Map<string, Route>();
  if (file !== undefined) routes.set('/file', { path: file, type: BYTES, cache: 'no-store' });
  async function find(address: string): Promise<Route | undefined> {
    // The app may have been rebuilt or upgraded since it was listed.
    if (!routes.has(address)) await addFolder(routes, appFolder, '/');
    return routes.get(address);
  }
  if (!(await find('/index.html'))) throw new InputError('The app is not built. Run "npm run build".');

  const server = createServer((request, response) => {
    respond(find, handlers, request, response).catch(() => response.destroy());
  });
  for (let attempt = port ?? DEFAULT_PORT; ; attempt++) {
    try {
      await once(server.listen(attempt, HOST), 'listening');
      return server;
    } catch (error) {
      if (errorCode(error) !== 'EADDRINUSE') throw fileError('listen on', `port ${attempt}`, error);
      if (port === undefined && attempt < DEFAULT_PORT + PORTS_TO_TRY) continue;
      throw new InputError(`Port ${attempt} is in use. Choose another with --port, or --port 0 for any.`);
    }
  }
}

async function addFolder(routes: Map<string, Route>, folder: string, prefix: string): Promise<void> {
  // An asset's name changes with its content.
  const cache = prefix === '/assets/' ? 'max-age=31536000, immutable' : 'no-cache';
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    const route = prefix + encodeURI(entry.name);
    if (entry.isDirectory()) await addFolder(routes, path, `${route}/`);
    else if (entry.isFile()) routes.set(route, { path, type: TYPES[extname(path)] ?? BYTES, cache });
  }
}

async function respond(
  find: (address: string) => Promise<Route | undefined>,
  handlers: Record<string, Handler>,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // A web page can point a name of its own at 127.0.0.1, but cannot forge this header. Any port passes, for tunnels.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ''))
    return reply(response, 403, 'Foreign host');
  const [address] = (request.url ?? '').split('?');
  const prefix = Object.keys(handlers).find((each) => address.startsWith(each));
  if (prefix) return handlers[prefix](address.slice(prefix.length), request, response);
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return reply(response, 405, 'Read only', { Allow: 'GET, HEAD' });
  const route = await find(address === '/' ? '/index.html' : address);
  const file = route && (await open(route.path).catch(() => undefined));
  if (!route || !file) return reply(response, 404, 'Not found');
  try {
    const { size } = await file.stat();
    response.writeHead(200, {
      ...HEADERS,
      'Content-Type': route.type,
      'Content-Length': size,
      'Cache-Control': route.cache,
      'X-File-Name': encodeURIComponent(basename(route.path)),
    });
    if (request.method === 'HEAD' || size === 0) return void response.end();
    // A file that is still growing must not outrun the length that was announced.
    await pipeline(file.createReadStream({ end: size - 1, autoClose: false, highWaterMark: 1 << 20 }), response);
  } finally {
    await file.close();
  }
}
