// The layout of a Flow Cytometry Standard file, versions 2.0 to 3.1: a header of offsets, keywords, and the events.
import { InputError } from '../../../engine/input-error';

export interface DataSet {
  /** By upper-case keyword. */
  keywords: Map<string, string>;
  /** From the first event to the end of the file: writers often state the last byte one off. */
  data: Uint8Array;
  statedBytes: number;
}

export const damaged = (why: string): InputError => new InputError(`The FCS file is damaged: ${why}. Export it again.`);

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/**
 * Keywords and values alternate, each ended by the segment's first character. Doubled within a value, that stands for
 * itself. Against the standard, instruments also write empty values, which double it after a keyword.
 */
function parseKeywords(text: string): [string, string][] {
  const delimiter = text[0];
  const pairs: [string, string][] = [];
  for (let at = 1, end = text.indexOf(delimiter, at); end >= 0; end = text.indexOf(delimiter, at)) {
    const keyword = text.slice(at, end);
    let stop = end + 1;
    if (text[stop] !== delimiter || text[stop + 1] === delimiter) {
      while (stop < text.length && (text[stop] !== delimiter || text[stop + 1] === delimiter)) {
        stop += text[stop] === delimiter ? 2 : 1;
      }
    }
    pairs.push([
      keyword.trim().toUpperCase(),
      text
        .slice(end + 1, stop)
        .split(delimiter + delimiter)
        .join(delimiter)
        .trim(),
    ]);
    at = stop + 1;
  }
  return pairs;
}

/** Every data set of the file. Offsets count from the start of their own. */
export function dataSets(file: Uint8Array): DataSet[] {
  const sets: DataSet[] = [];
  for (let bytes = file; ;) {
    const offset = (k: number) => Number(String.fromCharCode(...bytes.subarray(10 + 8 * k, 18 + 8 * k)));
    const segment = (first: number, last: number) => parseKeywords(decode(bytes.subarray(first, last + 1)));
    if (!(offset(0) > 0 && offset(0) < offset(1) && offset(1) <= bytes.length))
      throw damaged('its keywords are missing');
    const primary = new Map(segment(offset(0), offset(1)));
    const number = (keyword: string) => Number(primary.get(keyword)) || 0;
    const more = number('$BEGINSTEXT') > 0 ? segment(number('$BEGINSTEXT'), number('$ENDSTEXT')) : [];
    // The header has eight digits for an offset, so past 100 MB only the keywords have it.
    const [first, last] =
      offset(2) > 0 && offset(3) > 0 ? [offset(2), offset(3)] : [number('$BEGINDATA') || offset(2), number('$ENDDATA')];
    const data = first > 0 ? bytes.subarray(first) : new Uint8Array();
    sets.push({ keywords: new Map([...more, ...primary]), data, statedBytes: last - first + 1 });

    const next = number('$NEXTDATA');
    bytes = bytes.subarray(next);
    if (!(next >= 1) || String.fromCharCode(...bytes.subarray(0, 3)) !== 'FCS') return sets;
  }
}
