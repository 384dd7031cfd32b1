import { spawn } from 'node:child_process';
import { constants } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { InputError } from '../engine/input-error';
import { checkLimit } from '../table/limits';
import { fileError } from './file-error';
import { DEFAULT_PORT, HOST, serve } from './server';
import { say } from './terminal';

export const addressOf = (server: Server): string => `http://${HOST}:${(server.address() as AddressInfo).port}/`;

/** `rhodelta open`: prints the app's address and serves it until interrupted. */
export async function open(appFolder: string, file?: string, port?: number): Promise<void> {
  if (file !== undefined) await checkReadable(file);
  const server = await serve(appFolder, { file, port });
  const query = file === undefined ? '' : `?file=${encodeURIComponent(basename(file))}`;
  const taken = (server.address() as AddressInfo).port;
  if (port === undefined && taken !== DEFAULT_PORT) {
    say(`Port ${DEFAULT_PORT} is in use, so this is on ${taken}. The browser keeps saved work apart for each port.`);
  }
  const url = addressOf(server) + query;
  process.stdout.write(`${url}\n`);
  if (!process.stdout.isTTY) return;
  say('Press Ctrl+C to stop.');
  launchBrowser(url);
}

async function checkReadable(file: string): Promise<void> {
  try {
    const status = await stat(file);
    if (!status.isFile()) throw new InputError(`Cannot open ${file}: it is not a regular file.`);
    checkLimit('bytes', status.size);
    await access(file, constants.R_OK);
  } catch (error) {
    throw fileError('read', file, error);
  }
}

/** No shell is involved, so a file's name stays text. Without a browser, the printed address is all there is. */
export function launchBrowser(url: string): void {
  const launchers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...flags] = launchers[process.platform] ?? ['xdg-open'];
  spawn(command, [...flags, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
