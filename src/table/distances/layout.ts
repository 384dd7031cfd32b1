// Tables that hold distances between points instead of coordinates.
import { tableFromColumns } from '../from-columns';
import type { Layout } from '../read-options';
import type { FileTable } from '../table';
import { counted } from '../wording';
import { fromCondensed, mayBeCondensed } from './condensed';
import { complete, type Recognised, TO_DISTANCES } from './matrix';
import { fromPairs, isHeadedAsPairs, recognisePairs } from './pairs';
import { fromSquare, recogniseSquare } from './square';

const FORMS = {
  pairs: { read: fromPairs, title: '"i j distance" lines' },
  matrix: { read: fromSquare, title: 'a square matrix' },
  condensed: { read: fromCondensed, title: 'a condensed matrix' },
};

/** The table as the layout says. If none is given and the reader has set none, as its numbers show. */
export function applyLayout(table: FileTable, given?: Layout): FileTable {
  const { options } = table.reading;
  const stated = given ?? options.layout;
  const { layout, missedInVersion1 } = stated ? { layout: stated, missedInVersion1: false } : detect(table);
  options.layout = layout;
  if (given === 'points' && isHeadedAsPairs(table)) {
    table.notes.push('The header names distances between pairs, but each line is taken for a point.');
  }
  if (layout === 'points') return table;

  const { ids, matrix } = complete(FORMS[layout].read(table));
  return {
    ...tableFromColumns([{ name: 'point', values: ids, role: 'id' }]),
    notes: [...table.notes, `Read as distances between ${counted(ids.length, 'point')}, from ${FORMS[layout].title}.`],
    distances: { count: ids.length, matrix },
    // A symmetric matrix is its own transpose.
    reading: { ...table.reading, doubts: table.reading.doubts.filter(({ option }) => option !== 'transpose') },
    misreadInVersion1: missedInVersion1
      ? { how: 'The file holds distances, which were taken for coordinates.', option: 'layout' }
      : table.misreadInVersion1,
  };
}

function detect(table: FileTable): { layout: Layout; missedInVersion1?: boolean } {
  const doubt = (message: string) => table.reading.doubts.push({ option: 'layout', message });
  const found: Recognised | undefined = recogniseSquare(table) ?? recognisePairs(table);
  if (found && found !== 'similarities') return found;
  if (found) {
    doubt(`This looks like a matrix of similarities, but each row was read as a point's coordinates. ${TO_DISTANCES}`);
  } else if (mayBeCondensed(table)) {
    doubt('Each number was read as a point, but they could be the distances from pdist, whose layout is "condensed".');
  }
  return { layout: 'points' };
}
