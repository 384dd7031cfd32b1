/** HTML in which every value is text, unless it is itself `Markup`. */
export class Markup {
  constructor(readonly source: string) {}
}

type Value = string | number | Markup | false | undefined | Value[];

/** Line breaks and tabs stay, since a command may hold them. */
const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, ' ');

function sourceOf(value: Value): string {
  if (value instanceof Markup) return value.source;
  if (Array.isArray(value)) return value.map(sourceOf).join('');
  return value === false || value === undefined ? '' : escaped(String(value));
}

export const markup = (strings: TemplateStringsArray, ...values: Value[]): Markup =>
  new Markup(strings.reduce((source, next, i) => source + sourceOf(values[i - 1]) + next));
