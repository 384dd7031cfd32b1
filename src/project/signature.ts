import type { NamedBytes } from '../table/read-options';

export const PROJECT_EXTENSION = '.rhodelta';

/** The archive's first entry, whose name therefore stands at byte 30 of the file. */
export const MANIFEST = 'rhodelta.json';

export const isProjectName = (name: string): boolean => name.toLowerCase().endsWith(PROJECT_EXTENSION);

export const isProject = ({ name, bytes }: NamedBytes): boolean =>
  isProjectName(name) ||
  (bytes[0] === 0x50 &&
    bytes[2] === 3 &&
    String.fromCharCode(...bytes.subarray(30, 30 + MANIFEST.length)) === MANIFEST);
