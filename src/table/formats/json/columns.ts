// Spreads nested values into columns: `{ a: { b: 1 }, v: [2, 3] }` gives the column a.b and the vector v.
import { describeColumns, type FoundColumn } from '../../describe-columns';
import { checkShape } from '../../limits';
import { isCode, isMissing, isPlainNumber } from '../../numbers/spelling';
import type { ReadOptions, Reading } from '../../read-options';
import type { FileTable } from '../../table';
import { type FoundVector, gatherVectors, kindOfColumn, readVectors } from '../../vector-cells';
import { numberColumns, SAMPLE_ROWS } from '../text-columns';
import type { JsonDocument } from './document';

/** The offset of each row's value. No cell starts at 0, which stands for none. */
export type Values = Uint32Array;

export interface Field extends Pick<FoundColumn, 'role' | 'axis' | 'inVersion1' | 'declared'> {
  name: string | undefined;
  values: Values;
}

/** A column, and for each of its parts the first row that has it and its turn among those new in that row. */
type Leaf = Field & FoundVector & { firstRows: number[]; turn: number };

/** The sample's cells are strings, so a very wide table gets fewer rows of them. */
const SAMPLE_CELLS = 1_000_000;
const GEOMETRY = /^(?:Multi)?(?:Point|LineString|Polygon)$/;

/** JavaScript lists the keys that are whole numbers first, rising. The first release had its columns in that order. */
export const inKeyOrder = (keys: string[]): string[] => Object.keys(Object.fromEntries(keys.map((key) => [key, 0])));

export class JsonColumns {
  private readonly leaves: Leaf[] = [];
  private fields = 0;

  constructor(
    private readonly json: JsonDocument,
    private readonly rowCount: number,
    private readonly lineOf: (row: number) => number,
  ) {
    checkShape(rowCount, 1, 'cells');
  }

  /** A column that is yet to be filled. */
  newValues(): Values {
    checkShape(this.rowCount, ++this.fields, 'cells');
    return new Uint32Array(this.rowCount);
  }

  /** The members of the values that are objects or lists, by key or index, in the order of the file. Rows may start at 0. */
  membersOf(values: Values, areRows = false): Map<string, Values> {
    const { json } = this;
    const members = new Map<string, Values>();
    // Records mostly have the same keys in the same order, which then need no decoding.
    const last: { key: number; values: Values }[] = [];
    values.forEach((container, row) => {
      if ((container === 0 && !areRows) || !json.isContainer(container)) return;
      json.each(container, (value, index, key) => {
        const known = last[index];
        if (!known || (key < 0 || known.key < 0 ? key !== known.key : !json.same(key, known.key))) {
          const name = key < 0 ? String(index) : json.text(key);
          last[index] = { key, values: members.get(name) ?? members.set(name, this.newValues()).get(name)! };
        }
        last[index].values[row] = value;
      });
    });
    return members;
  }

  /** `byField` says that the first release took the fields one after another, and not row by row. */
  add(fields: Field[], byField = false): void {
    const leaves = this.spreadAll(fields);
    const rankOf = new Map(inKeyOrder(fields.map(({ name }, f) => name ?? String(f))).map((name, k) => [name, k]));
    const parts = leaves.flatMap((own, f) =>
      own.flatMap((leaf) =>
        leaf.inVersion1 === 'absent'
          ? []
          : leaf.firstRows.map((row, k) => ({ leaf, k, row, field: rankOf.get(fields[f].name ?? String(f))! })),
      ),
    );
    parts.sort(
      (a, b) => (byField ? a.field - b.field : 0) || a.row - b.row || a.field - b.field || a.leaf.turn - b.leaf.turn,
    );
    parts.forEach(({ leaf, k }, inVersion1) => {
      const size = leaf.vector?.parts.length ?? 0;
      if (!leaf.vector) leaf.inVersion1 = inVersion1;
      else if (k < size) (leaf.vector.former ??= [])[k] = { inVersion1 };
    });
    for (const own of leaves) for (const leaf of own) this.leaves.push(leaf);
  }

  private spreadAll(fields: Field[]): Leaf[][] {
    const { json } = this;
    const type = fields.find(({ name }) => /(^|\.)type$/.test(name ?? ''))?.values;
    const firstType = type?.find((at) => at > 0 && json.kind(at) === 'string');
    const isGeometry = firstType !== undefined && GEOMETRY.test(json.text(firstType));
    return fields.map((field) => this.spread(field, isGeometry && /(^|\.)coordinates$/.test(field.name ?? '')));
  }

  private spread(field: Field, place: boolean): Leaf[] {
    const { json } = this;
    const { values, name = '' } = field;
    let [scalars, strings, objects, lists, firstScalar] = [0, 0, 0, 0, -1];
    values.forEach((at, row) => {
      const kind = at > 0 ? json.kind(at) : undefined;
      if (kind === 'object') objects++;
      else if (kind === 'list') lists++;
      else if (kind) {
        if (firstScalar < 0) firstScalar = row;
        if (kind !== 'null') scalars++;
        if (kind === 'string') strings++;
      }
    });
    const own: Leaf = { ...field, firstRows: [Math.max(firstScalar, 0)], turn: 0 };
    if (objects + lists === 0) return [strings > 0 && strings === scalars ? { ...own, declared: 'text' } : own];
    const vector = lists > scalars && objects === 0 && this.vectorOf(field, place);
    if (vector) {
      const declared = scalars > 0 ? undefined : vector.declared;
      return [{ ...own, ...vector, declared, firstRows: [...vector.firstRows, ...(scalars > 0 ? own.firstRows : [])] }];
    }

    const members = this.membersOf(values);
    if (members.size === 0)
      return [firstScalar < 0 ? { ...own, role: 'empty', declared: 'json', inVersion1: 'absent' } : own];
    const inner = this.spreadAll([...members].map(([key, each]) => ({ name: `${name}.${key}`, values: each })));
    const byKey = new Map([...members.keys()].map((key, f) => [key, inner[f]]));
    inKeyOrder([...members.keys()])
      .flatMap((key) => byKey.get(key)!.toSorted((a, b) => a.turn - b.turn))
      .forEach((leaf, turn) => (leaf.turn = turn + 1));
    if (scalars === 0) return inner.flat();
    return [{ ...own, values: values.map((at) => (at > 0 && json.isContainer(at) ? 0 : at)) }, ...inner.flat()];
  }

  /** Nothing unless the lists hold just numbers. A geometry that is no point is a gap. */
  private vectorOf(
    { name = '', values }: Field,
    place: boolean,
  ): (FoundVector & Pick<Leaf, 'firstRows' | 'declared'>) | undefined {
    const { json, rowCount, lineOf } = this;
    const list = { numbers: [] as number[], count: 0 };
    const firstRows: number[] = [];
    let [others, numbers, spelled] = [false, false, false];
    const read = (row: number): boolean => {
      const at = values[row];
      list.count = 0;
      if (at === 0 || (others && !place)) return true;
      if (json.kind(at) !== 'list') return json.text(at) === '';
      let plain = true;
      json.each(at, (item) => {
        const kind = json.kind(item);
        let value = kind === 'number' ? json.number(item) : NaN;
        if (kind === 'object' || kind === 'list') return (plain = false);
        if (kind === 'string' || kind === 'word') {
          const text = json.text(item);
          if (isPlainNumber(text) && !isCode(text)) value = Number(text);
          else if (!isMissing(text)) return (plain = false);
          spelled ||= kind === 'string';
        }
        numbers ||= !Number.isNaN(value);
        list.numbers[list.count++] = Number.isFinite(value) ? value : NaN;
        return true;
      });
      others ||= !plain;
      while (plain && firstRows.length < list.count) firstRows.push(row);
      return plain;
    };
    const found = gatherVectors({ name, rowCount, lineOf, place, text: (row) => json.text(values[row]) }, list, read);
    return place || (numbers && !others)
      ? { ...found, firstRows, declared: found.vector && !found.note && !place && !spelled ? 'list' : 'json' }
      : undefined;
  }

  table(resolved: Reading['options'], { decimal }: ReadOptions): FileTable {
    const { json, leaves, rowCount, lineOf } = this;
    const cell = (row: number, c: number) => (leaves[c].values[row] > 0 ? json.text(leaves[c].values[row]) : '');
    const head = Array.from(
      { length: Math.min(SAMPLE_ROWS, rowCount, Math.ceil(SAMPLE_CELLS / leaves.length)) },
      (_, row) => row,
    );
    const samples = leaves.map((_, c) => head.map((row) => cell(row, c)));
    const texts = leaves.map(({ values }, c) =>
      samples[c].filter((_, row) => values[row] && json.kind(values[row]) === 'string'),
    );
    leaves.forEach((leaf, c) => {
      const kind = !leaf.vector && !leaf.role && kindOfColumn(texts[c]);
      if (!kind) return;
      const { values, name = `x${c + 1}` } = leaf;
      const inside = (at: number) => (json.kind(at) === 'string' ? 1 : 0);
      const vectors = readVectors(kind, {
        name,
        rowCount,
        lineOf,
        text: (row) => cell(row, c),
        list: (row, list) => {
          const at = values[row];
          return at > 0 ? list.read(json.bytes, at + inside(at), json.end(at) - inside(at)) : undefined;
        },
      });
      Object.assign(leaf, vectors);
    });
    const isPlain = (c: number) => !leaves[c].vector && leaves[c].role !== 'text';
    const { collectors, marks } = numberColumns(
      samples.map((sample, c) => (isPlain(c) ? sample : ['text'])),
      texts.map((own, c) => (isPlain(c) ? own : [])),
      rowCount,
      decimal,
    );
    collectors.forEach((numbers, c) => {
      if (!numbers) return;
      leaves[c].values.forEach((at, row) => {
        if (at > 0 && json.kind(at) === 'number') numbers.set(row, json.number(at));
        else numbers.read(row, cell(row, c));
      });
    });
    const found = leaves.map(({ name, role, axis, vector, cut, inVersion1, declared }, c): FoundColumn => ({
      name,
      role,
      axis,
      vector,
      cut,
      inVersion1,
      declared,
      sample: samples[c],
      numbers: collectors[c],
    }));
    const { columns, notes } = describeColumns(found, rowCount, lineOf);
    return {
      rowCount,
      columns,
      cell,
      cells: (row) => leaves.map((_, c) => cell(row, c)),
      lineOf,
      notes: [...leaves.flatMap(({ note }) => note ?? []), ...notes],
      reading: { options: { ...resolved, decimal: marks.decimal }, doubts: marks.doubt ? [marks.doubt] : [] },
    };
  }
}
