import type { DecimalMark, Doubt } from '../read-options';
import { quoted } from '../wording';
import { parseNumber } from './spelling';

export interface Marks {
  /** For the columns whose own numbers do not tell. */
  decimal: DecimalMark;
  /** The mark that each column's own numbers show, if they do. */
  shown: (DecimalMark | undefined)[];
  doubt?: Doubt;
}

/** Finds the decimal marks from a sample of each column's cells. 1,5 and 1.234,5 show theirs; 1,234 does not. */
export function findMarks(columns: string[][], given?: DecimalMark, separator?: string): Marks {
  const votes = columns.map(vote);
  const shown = votes.map(({ lead }) => markOf(lead));
  const decimal = given ?? markOf(votes.reduce((sum, { lead }) => sum + lead, 0));
  if (decimal) return { decimal, shown };

  const open = votes.filter(({ twoWay }) => twoWay.length > 0);
  const withComma = open.find(({ twoWay }) => twoWay[0].includes(','));
  if (withComma) {
    // Grouping leaves small numbers without a mark; a fixed three decimals does not.
    const isDecimal = separator === ';' || (separator !== ',' && withComma.unmarked === 0);
    return doubted(isDecimal ? ',' : '.', shown, withComma.twoWay[0]);
  }
  const withDot = open.find(({ unmarked }) => separator === ';' || (separator !== ',' && unmarked > 0));
  return withDot ? doubted('.', shown, withDot.twoWay[0]) : { decimal: '.', shown };
}

const markOf = (lead: number): DecimalMark | undefined => (lead > 0 ? '.' : lead < 0 ? ',' : undefined);

function doubted(decimal: DecimalMark, shown: Marks['shown'], example: string): Marks {
  const [taken, other] = [decimal, decimal === '.' ? ',' : '.'].map((mark) =>
    parseNumber(example, mark as DecimalMark),
  );
  const message = `The decimal mark is unclear: ${quoted(example)} was read as ${taken}, but could mean ${other}.`;
  return { decimal, shown, doubt: { option: 'decimal', message } };
}

/** `lead` is the count of cells that need a dot less those that need a comma. */
function vote(cells: string[]): { lead: number; twoWay: string[]; unmarked: number } {
  let lead = 0;
  let unmarked = 0;
  const twoWay: string[] = [];
  for (const cell of cells) {
    const byDot = parseNumber(cell, '.');
    const byComma = parseNumber(cell, ',');
    if (Number.isNaN(byDot)) lead -= Number.isNaN(byComma) ? 0 : 1;
    else if (Number.isNaN(byComma)) lead++;
    else if (byDot === byComma) unmarked++;
    else twoWay.push(cell);
  }
  return { lead, twoWay, unmarked };
}
