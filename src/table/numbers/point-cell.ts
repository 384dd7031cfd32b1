// A geometry in one cell: well-known text, well-known binary in hexadecimal as PostGIS prints it, or GeoJSON.
import { isPlainNumber } from './spelling';

const TEXT_POINT = /^(?:SRID=\d+;|<[^>]*>\s*|<)?(?:MULTI)?POINT\s*(ZM?|M)?\s*(?:EMPTY|\(\(?([^(),]*)\)\)?)>?$/i;
const TEXT_SHAPE =
  /^(?:SRID=\d+;|<)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(?:ZM?|M)?\s*(?:\(|EMPTY)/i;
/** Little-endian, of two or three axes, perhaps with a reference system's number. */
const BINARY_POINT = /^(?:\\x|0x)?01(?:010000[08]0|e9030000|010000[2a]0[\da-f]{8})((?:[\da-f]{16}){2,3})$/i;
const JSON_TYPE = /^\{.*["']type["']\s*:\s*["'](?:Multi)?(Point|LineString|Polygon)["']/s;
const JSON_COORDINATES = /["']coordinates["']\s*:\s*[[(]([^[\]()]*)[\])]/;

/** A point's x, y and perhaps z; none if it is empty or another shape. Nothing if the text is no geometry. */
export function pointIn(cell: string): number[] | undefined {
  const text = cell.trim();
  const point = TEXT_POINT.exec(text);
  // M is a measure along a route, not a coordinate.
  if (point) return numbersIn(point[2] ?? '').slice(0, point[1]?.toUpperCase() === 'M' ? 2 : 3);
  if (TEXT_SHAPE.test(text)) return [];
  const hex = BINARY_POINT.exec(text)?.[1];
  if (hex) {
    const bytes = Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
    return Array.from({ length: bytes.length / 8 }, (_, k) => new DataView(bytes.buffer).getFloat64(8 * k, true));
  }
  const type = JSON_TYPE.exec(text)?.[1];
  return type ? numbersIn((type === 'Point' && JSON_COORDINATES.exec(text)?.[1]) || '').slice(0, 3) : undefined;
}

function numbersIn(text: string): number[] {
  const words = text.trim().split(/[\s,]+/);
  return words.length > 1 && words.every(isPlainNumber) ? words.map(Number) : [];
}
