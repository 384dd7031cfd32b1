// Delimited files with everything that can stand between plain rows.
import { seededRandom } from '../engine/random';

// prettier-ignore
const ODD_NUMBERS = ['', 'NA', 'nan', 'null', '-0', '-', '.5', '5.', '+3', '1e5', '-1.5E-07', '1e999', ' 4', '4 ', '"7.5"', '""',
  '0.30000000000000004', '123456789012345678', '999999999999999.9', '007', '$5', '1,5', '"1,234.5"', 'word', '1-2', '-1-2'];
// prettier-ignore
const ODD_TEXTS = ['', 'é', '日本', '=SUM(A1)', '@home', '-x', ' lead', 'a;b', '"a,b"', '"say ""hi"""', '"a \\" b"', '5" nail',
  '"open', '(1, 2)', '[3]', '"two\nlines"', '"cr\rinside"', '"x\r\n\r\ny"', '"rows\n1,2,3\n4,5,6\n7,8\n9\ninside"'];
const ODD_LINES = [
  '',
  ' ',
  '# a comment',
  '# 1,2,3',
  '---',
  'Total,1,2',
  '1',
  '1,2',
  ',,',
  'Source: somewhere far away',
];

export function messyText(seed: number): string {
  const { uniform } = seededRandom(seed);
  const pick = <T>(items: T[]): T => items[Math.floor(uniform() * items.length)];
  const [separator, lineEnd] = [pick([',', ',', ',', ';', '\t', '|', ' ', ', ']), pick(['\n', '\n', '\r\n', ''])];
  const oddness = pick([0, 0.01, 0.05, 0.2]);
  const isOdd = (): boolean => uniform() < oddness;
  const mark = separator === ';' ? pick(['.', ',']) : '.';
  const number = (): string =>
    ((uniform() - 0.3) * 10 ** pick([0, 2, 6])).toFixed(pick([0, 1, 3, 12])).replace('.', mark);
  const kinds = {
    number: () => (isOdd() ? pick(ODD_NUMBERS) : number()),
    exponent: () => (isOdd() ? pick(ODD_NUMBERS) : (uniform() - 0.5).toExponential(18)),
    text: () => (isOdd() || isOdd() ? pick(ODD_TEXTS).replaceAll(',', separator) : pick(['ash', 'elm', 'oak'])),
    quoted: () => `"${pick(['ash', 'old elm'])}"`,
    empty: () => '',
  };
  const columns = Array.from({ length: pick([1, 2, 3, 3, 5]) }, () => pick([kinds.number, pick(Object.values(kinds))]));
  const header = columns.map((make, c) => (make === kinds.empty ? '' : `name${c}`)).join(separator);
  const row = (): string => columns.map((make) => make()).join(separator);
  const lines = Array.from({ length: pick([60, 150, 300]) }, () =>
    isOdd() ? pick([...ODD_LINES, header, row() + separator]).replaceAll(',', separator) : row(),
  );
  if (uniform() < 0.8) lines.unshift(header);
  if (uniform() < 0.1) lines.splice(-50, 0, `${row()}${separator}1${separator}2`);
  if (uniform() < 0.3) lines.push(['Total', ...columns.slice(1).map(number)].join(separator));
  const text = lines.map((line) => line + (lineEnd || pick(['\n', '\n', '\r\n', '\r', '\r\r\n']))).join('');
  return uniform() < 0.3 ? text.trimEnd() : text;
}
