/** Prints a Markdown table a row at a time, so that a long benchmark shows its results as they come. */
export function table(title: string, headings: string[]): (...cells: (string | number)[]) => void {
  const widths = headings.map((heading, i) => Math.max(heading.length, i === 0 ? 24 : 7));
  const row = (...cells: (string | number)[]): void =>
    console.log(`| ${cells.map((cell, i) => String(cell)[i ? 'padStart' : 'padEnd'](widths[i])).join(' | ')} |`);
  console.log(`\n${title}\n`);
  row(...headings);
  row(...widths.map((width) => '-'.repeat(width)));
  return row;
}

export const ms = (time: number): string => time.toFixed(time < 20 ? 1 : 0);
export const ratio = (a: number, b: number): string => `${(a / b).toFixed(a / b < 3 ? 2 : 1)}×`;
export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1) + 0.5)];

export const median = (values: number[]): number => quantile(values, 0.5);
export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The median, the 95th percentile and the worst. */
export const spreadOf = (times: number[]): string =>
  [0.5, 0.95, 1].map((share) => ms(quantile(times, share))).join(' / ');
