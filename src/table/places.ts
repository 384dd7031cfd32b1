/** Finding latitude and longitude among a table's columns. */
import type { Column } from './table';

const LATITUDE = /(?:^|[^a-z])(?:lat|latitude)(?![a-z])/;
const LONGITUDE = /(?:^|[^a-z])(?:lon|lng|long|longitude)(?![a-z])/;

function looksLike({ name, values }: Column, word: RegExp, limit: number): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return word.test(words) && values !== undefined && !values.some((degrees) => Math.abs(degrees) > limit);
}

/** The first columns, of all or of those given, that are named and ranged like a latitude and a longitude. */
export function placeColumns(
  columns: Column[],
  among = [...columns.keys()],
): [latitude: number, longitude: number] | undefined {
  const latitude = among.find((c) => looksLike(columns[c], LATITUDE, 90));
  const longitude = among.find((c) => c !== latitude && looksLike(columns[c], LONGITUDE, 360));
  return latitude === undefined || longitude === undefined ? undefined : [latitude, longitude];
}
