/** What the app asks of the browser. The local server sends it as headers; the build also writes the policy into the app. */

/** Shared memory needs cross-origin isolation. */
export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Nothing is loaded from, or sent to, another origin. */
export const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // A large workbook is unzipped in a worker that is made from text. Such a worker inherits this policy.
  "worker-src 'self' blob:",
  "connect-src 'self'",
  "font-src 'self'",
  // A figure becomes a PNG by way of an image of its SVG.
  "img-src 'self' blob: data:",
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
