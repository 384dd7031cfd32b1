/** SVG elements as text: black on white, with plain attributes that any editor understands. */
export const INK = '#111';
export const GREY = '#555';

export type Place = [x: number, y: number];

/** Also drops the characters that XML forbids, and those that would turn the text around it. */
export const escaped = (text: string): string =>
  text
    .replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\uFFFE\uFFFF]/gu, ' ');

export const px = (length: number): string => String(Math.round(length * 100) / 100);

export const text = (x: number, y: number, content: string, anchor = 'middle', more = ''): string =>
  `<text x="${px(x)}" y="${px(y)}" text-anchor="${anchor}"${more}>${escaped(content)}</text>`;

export const line = (d: string, more = '', colour = INK): string =>
  `<path d="${d}" fill="none" stroke="${colour}"${more}/>`;

export const circle = ([x, y]: Place, radius: number, fill: string, more = ''): string =>
  `<circle cx="${px(x)}" cy="${px(y)}" r="${px(radius)}" fill="${fill}"${more}/>`;

export const rect = ([x, y]: Place, width: number, height: number, fill: string, more = ''): string =>
  `<rect x="${px(x)}" y="${px(y)}" width="${px(width)}" height="${px(height)}" fill="${fill}"${more}/>`;

export const diamond = ([x, y]: Place, radius: number): string =>
  line(`M${px(x)},${px(y - radius)}l${radius},${radius} -${radius},${radius} -${radius},-${radius}z`);

export const group = (attributes: string, parts: string[]): string =>
  [`<g ${attributes}>`, ...parts, '</g>'].join('\n');

export const moved = ([x, y]: Place, parts: string[]): string =>
  group(`transform="translate(${px(x)},${px(y)})"`, parts);

/** Needs no id, which would clash where two figures share a page. */
export const clipped = ({ width, height }: { width: number; height: number }, parts: string[]): string =>
  [`<svg width="${width}" height="${height}" overflow="hidden">`, ...parts, '</svg>'].join('\n');
