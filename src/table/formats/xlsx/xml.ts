// As much of XML as the parts of a workbook use. Elements may have a namespace prefix, and none holds its own kind.
import { documentText } from '../../encoding';

const PIECE_BYTES = 1 << 22;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const patterns = new Map<string, RegExp>();
function cached(key: string, make: () => RegExp): RegExp {
  return patterns.get(key) ?? patterns.set(key, make()).get(key)!;
}

export interface XmlElement {
  attributes: string;
  content: string;
}

/** Every element of a name, in order. One that is never closed is an error. */
export function elements(xml: string, name: string): XmlElement[] {
  const opening = cached(
    name,
    () => new RegExp(`<((?:[\\w.-]+:)?${name})((?:\\s(?:[^<>"'/]|"[^"<]*"|'[^'<]*')*)?)(/?)>`, 'g'),
  );
  const found: XmlElement[] = [];
  opening.lastIndex = 0;
  for (let match = opening.exec(xml); match; match = opening.exec(xml)) {
    const end = match[3] ? opening.lastIndex : xml.indexOf(`</${match[1]}>`, opening.lastIndex);
    if (end < 0) throw new Error(`a ${name} element is not closed`);
    found.push({ attributes: match[2], content: xml.slice(opening.lastIndex, end) });
    opening.lastIndex = end;
  }
  return found;
}

export function attribute({ attributes }: XmlElement, name: string): string | undefined {
  const match = cached(`@${name}`, () => new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`)).exec(attributes);
  return match ? unescaped(match[1] ?? match[2]) : undefined;
}

export function unescaped(text: string): string {
  if (!text.includes('&') && !text.includes('<')) return text;
  return text.replace(/<!\[CDATA\[(.*?)\]\]>|&(#?\w+);/gs, (whole, literal?: string, name = '') => {
    const code = Number(`0${name.slice(1)}`);
    return (
      literal ??
      (name[0] === '#' && code <= 0x10ffff
        ? String.fromCodePoint(code)
        : Object.hasOwn(ENTITIES, name)
          ? ENTITIES[name]
          : whole)
    );
  });
}

export function partText(bytes: Uint8Array): string {
  return bytes[0] >= 0xfe
    ? new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes)
    : documentText(bytes);
}

/** A large part as strings of a few megabytes, each ending after a whole element of the given name. */
export function* pieces(bytes: Uint8Array, name: string): Iterable<string> {
  if (bytes[0] >= 0xfe) return yield partText(bytes);
  const ending = Array.from(`${name}>`, (letter) => letter.charCodeAt(0));
  const isEndTag = (at: number) => {
    if (!ending.every((byte, k) => bytes[at + k] === byte)) return false;
    return /<\/([\w.-]+:)?$/.test(String.fromCharCode(...bytes.subarray(at - 32, at)));
  };
  for (let start = 0; start < bytes.length;) {
    let at = bytes.indexOf(ending[0], start + PIECE_BYTES);
    while (at >= 0 && !isEndTag(at)) at = bytes.indexOf(ending[0], at + 1);
    yield documentText(bytes.subarray(start, (start = at < 0 ? bytes.length : at + ending.length)));
  }
}

/** The text of a string, whose runs may differ in style. Hints on its pronunciation are no part of it. */
export function stringOf(xml: string): string {
  const runs = elements(xml.includes('rPh') ? xml.replace(/<(\w+:)?rPh\b.*?<\/(\w+:)?rPh>/gs, '') : xml, 't');
  return withControls(runs.map(({ content }) => unescaped(content)).join(''));
}

/** Characters that XML cannot hold are spelled like _x000D_. */
export const withControls = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
