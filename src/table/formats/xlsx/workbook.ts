// What the sheets of a workbook share: their names, the strings, and the number formats.
import { InputError } from '../../../engine/input-error';
import { concat } from '../../chunks';
import { ByteBuffer } from '../../output/byte-buffer';
import { unzipped, zipEntries } from '../zip';
import { timeKind, type TimeKind } from './dates';
import { attribute, elements, partText, pieces, stringOf } from './xml';

export interface Workbook {
  sheets: { name: string; read(): Uint8Array }[];
  sharedString(index: number): string | undefined;
  /** By a cell's style. */
  timeKinds: (TimeKind | undefined)[];
  from1904: boolean;
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const path = zipEntries(bytes).find(({ name }) => /(^|\/)workbook\.xml$/.test(name))?.name;
  if (!path) throw new InputError('The file is a zip archive but not an xlsx workbook.');
  const folder = path.slice(0, -'workbook.xml'.length);
  const part = (name?: string) => (name === undefined ? undefined : unzipped(bytes, name)) ?? new Uint8Array();
  const links = elements(partText(part(`${folder}_rels/workbook.xml.rels`)), 'Relationship').map((link) => {
    const target = attribute(link, 'Target') ?? '';
    return {
      id: attribute(link, 'Id'),
      type: attribute(link, 'Type'),
      path: target[0] === '/' ? target.slice(1) : folder + target,
    };
  });
  const linked = (type: string) =>
    part(links.find((link) => link.type?.endsWith(`/${type}`))?.path ?? `${folder}${type}.xml`);

  const xml = partText(part(path));
  const sheets = elements(xml, 'sheet').flatMap((sheet) => {
    const link = links.find(({ id }) => id === attribute(sheet, 'id'));
    return link?.type?.endsWith('/worksheet')
      ? [{ name: attribute(sheet, 'name') ?? '', read: () => part(link.path) }]
      : [];
  });
  if (sheets.length === 0) throw new InputError('The workbook has no sheet of cells.');
  return {
    sheets,
    sharedString: sharedStrings(linked('sharedStrings')),
    timeKinds: timeKinds(partText(linked('styles'))),
    from1904: elements(xml, 'workbookPr').some((each) => /^(1|true)$/i.test(attribute(each, 'date1904') ?? '')),
  };
}

function timeKinds(styles: string): (TimeKind | undefined)[] {
  const within = (list: string, item: string) => elements(elements(styles, list)[0]?.content ?? '', item);
  const codes = new Map(
    within('numFmts', 'numFmt').map((each) => [attribute(each, 'numFmtId'), attribute(each, 'formatCode')]),
  );
  return within('cellXfs', 'xf').map((style) => {
    const id = attribute(style, 'numFmtId');
    return timeKind(Number(id), codes.get(id));
  });
}

/** Kept as UTF-8, outside the JavaScript heap. */
function sharedStrings(xml: Uint8Array): Workbook['sharedString'] {
  const out = new ByteBuffer();
  const chunks: Uint8Array[] = [];
  const starts = [0];
  for (const piece of pieces(xml, 'si')) {
    const before = starts[starts.length - 1];
    for (const { content } of elements(piece, 'si')) {
      out.text(stringOf(content));
      starts.push(before + out.length);
    }
    chunks.push(out.take());
  }
  const [all, decoder] = [concat(chunks), new TextDecoder()];
  return (k) => (starts[k + 1] === undefined ? undefined : decoder.decode(all.subarray(starts[k], starts[k + 1])));
}
