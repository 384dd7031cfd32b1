/** Finding latitude and longitude among a table's columns. */
import type { Column } from './table';

const LATITUDE = /(?:^|[^a-z])(?:lat|latitude)(?![a-z])|geometry\.coordinates\.1$/;
const LONGITUDE = /(?:^|[^a-z])(?:lon|lng|long|longitude)(?![a-z])|geometry\.coordinates\.0$/;

const isWithin = ({ values }: Column, limit: number): boolean =>
  values !== undefined && !values.some((degrees) => Math.abs(degrees) > limit);

/**
 * The first columns, of all or of those given, that are ranged like a latitude and a longitude, and that the format
 * declares as such or that are named so.
 */
export function placeColumns(
  columns: Column[],
  among = [...columns.keys()],
): [latitude: number, longitude: number] | undefined {
  const pair = (is: (column: Column, axis: Column['axis']) => boolean): [number, number] | undefined => {
    const latitude = among.find((c) => is(columns[c], 'latitude') && isWithin(columns[c], 90));
    const longitude = among.find((c) => c !== latitude && is(columns[c], 'longitude') && isWithin(columns[c], 360));
    return latitude === undefined || longitude === undefined ? undefined : [latitude, longitude];
  };
  const words = (name: string) => name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return (
    pair((column, axis) => column.axis === axis) ??
    pair(({ name }, axis) => (axis === 'latitude' ? LATITUDE : LONGITUDE).test(words(name)))
  );
}
