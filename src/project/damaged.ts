import { InputError } from '../engine/input-error';

export const TITLES = { project: 'The project file', work: 'The saved work', drawing: 'The saved drawing' };

/** What is stored: a project's manifest, and the records of the browser's two databases. */
export type Kind = keyof typeof TITLES;

export const damaged = (kind: Kind, detail: string): InputError =>
  new InputError(`${TITLES[kind]} is damaged (${detail}). It was left as it is.`);
