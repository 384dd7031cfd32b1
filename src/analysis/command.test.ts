import { expect, test } from 'vitest';
import { commandFor } from './command';

test('for PowerShell, every word that it could take apart is quoted whole, with its quotes doubled', () => {
  const options = { columns: ['a,b', "it's $x `y`", 'l’eau'], cutoff: 1.5, scale: 'none', header: false };
  expect(commandFor('1kb', options, 'powershell')).toBe(
    "rhodelta cluster '1kb' '--columns=a,b' '--columns=it''s $x `y`' '--columns=l’’eau' '--cutoff=1.5' --scale=none --no-header",
  );
});
