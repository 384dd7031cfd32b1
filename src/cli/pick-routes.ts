/** The part of the server that only the page of one `rhodelta pick` may use. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished } from 'node:stream/promises';
import { PICK_METHODS, type PickPath, type Question } from '../project/pick';
import { collect } from '../table/chunks';
import { type Handler, reply } from './server';

/** How long no page may be open before that counts as cancelling. A reload takes less. */
const ABSENCE_MS = 10_000;

export interface Asking {
  question: Question;
  file: Uint8Array;
  metadata?: Uint8Array;
  /** Writes the answer. If it fails, the page is told why and may answer again. */
  accept(project: Uint8Array): Promise<void>;
}

export type Ending = 'done' | 'cancelled' | 'closed';

/** Browsers name the origin of every POST, and of every request whose answer another origin could read. */
function isOwnOrigin({ method, headers: { origin, host, 'sec-fetch-site': site } }: IncomingMessage): boolean {
  if (site !== undefined && site !== 'same-origin') return false;
  return origin === undefined ? method === 'GET' : origin === `http://${host}`;
}

export class PickRoutes {
  readonly token = randomBytes(24).toString('hex');
  readonly ended: Promise<Ending>;
  private resolve!: (ending: Ending) => void;
  private state: 'waiting' | 'writing' | 'ended' = 'waiting';
  private pages = 0;
  private absence?: NodeJS.Timeout;

  constructor(private readonly asking: Asking) {
    this.ended = new Promise((resolve) => (this.resolve = resolve));
  }

  /** Returns false if it is too late, because the answer is being written or has been. */
  cancel(ending: Ending = 'cancelled'): boolean {
    if (this.state !== 'waiting') return false;
    this.state = 'ended';
    this.resolve(ending);
    return true;
  }

  readonly handle: Handler = async (path, request, response) => {
    if (!isOwnOrigin(request)) return reply(response, 403, 'Foreign origin');
    if (!this.hasToken(request)) return reply(response, 403, 'Wrong token');
    if (PICK_METHODS[path as PickPath] !== request.method) return reply(response, 404, 'Not found');
    const { question, file, metadata } = this.asking;
    if (path === 'question') return reply(response, 200, JSON.stringify(question));
    if (path === 'file') return reply(response, 200, file);
    if (path === 'metadata') return metadata ? reply(response, 200, metadata) : reply(response, 404, 'Not found');
    if (path === 'presence') return this.countPage(response);
    if (this.state !== 'waiting') return reply(response, 409, 'Another tab has already answered.');
    if (path === 'done') return this.take(request, response);
    await this.endAfterReply('cancelled', response);
  };

  private hasToken({ headers }: IncomingMessage): boolean {
    const [given, wanted] = [Buffer.from(headers.authorization ?? ''), Buffer.from(`Bearer ${this.token}`)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  }

  private countPage(response: ServerResponse): void {
    this.pages++;
    clearTimeout(this.absence);
    response.writeHead(200, { 'Cache-Control': 'no-store' }).flushHeaders();
    response.on('close', () => {
      this.pages--;
      this.watchAbsence();
    });
  }

  private watchAbsence(): void {
    clearTimeout(this.absence);
    if (this.pages > 0) return;
    // An answer that is being written may yet fail.
    this.absence = setTimeout(() => this.cancel('closed') || this.watchAbsence(), ABSENCE_MS).unref();
  }

  private async take(request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.state = 'writing';
    try {
      await this.asking.accept(await collect(request));
    } catch (error) {
      this.state = 'waiting';
      return reply(response, 422, error instanceof Error ? error.message : String(error));
    }
    await this.endAfterReply('done', response);
  }

  private async endAfterReply(ending: Ending, response: ServerResponse): Promise<void> {
    this.state = 'ended';
    reply(response, 200, ending);
    // The ending holds even if the page has gone meanwhile.
    await finished(response).catch(() => {});
    this.resolve(ending);
  }
}
