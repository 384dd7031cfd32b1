import { getSystemErrorMap } from 'node:util';
import { InputError } from '../engine/input-error';

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** The system's refusal as a plain message about the user's own path. Any other error comes back as it is. */
export function fileError(action: string, path: string, error: unknown): unknown {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return reason ? new InputError(`Cannot ${action} ${path}: ${reason}.`, { cause: error }) : error;
}
