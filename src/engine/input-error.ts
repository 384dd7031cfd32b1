/** A fault in the user's data or settings. Its message names the cause and is fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}
