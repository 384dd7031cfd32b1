/** What `rhodelta pick` and its page say to each other. Every request carries the token from the page's address. */
import type { TreeSettings } from '../analysis/settings/schema';
import type { Selection } from '../engine/peaks/selection';
import type { Work } from './work';

/** Work to begin with, which may leave settings and centers to the automatic choice. */
export type StartingWork = Omit<Work, keyof TreeSettings | 'selection'> &
  TreeSettings & { selection: Selection | null };

export interface Question {
  /** Of the file and of its metadata. */
  name: string;
  metadataName?: string;
  /** The name of the file that Done writes; none for standard output. */
  output?: string;
  work: StartingWork;
}

/**
 * The paths below /pick/. `question`, `file` and `metadata` are read. The answer to `presence` never ends, so the
 * command learns when the last page has closed. `done` takes the project that is on the screen.
 */
export const PICK_METHODS = {
  question: 'GET',
  file: 'GET',
  metadata: 'GET',
  presence: 'POST',
  done: 'POST',
  cancel: 'POST',
} as const;

export type PickPath = keyof typeof PICK_METHODS;
