// Puts a row's lists, maps and records together from the levels of their leaves, as in "Dremel: Interactive Analysis
// of Web-Scale Datasets".
import { decodeVariantColumn } from 'hyparquet/src/variant.js';
import { BYTES, NUMBER, toJson, type Json, type Raw, type Scalar } from '../typed/scalars';
import { momentText, NANOS } from '../typed/time-text';
import type { Leaf } from './leaf';
import { isA, isRepeated, leavesOf, type SchemaNode } from './schema';

export interface TypedLeaf extends Leaf {
  scalar: Scalar;
}

/** The node of a list's items, or undefined if this is no list. Older writers left out the middle one of three levels. */
export function itemOf(node: SchemaNode): SchemaNode | undefined {
  const [middle] = node.children;
  if (!isA(node, 'LIST') || node.children.length !== 1 || !isRepeated(middle)) return undefined;
  const isItem = middle.children.length !== 1 || ['array', `${node.element.name}_tuple`].includes(middle.element.name);
  return isItem ? middle : middle.children[0];
}

export const isMap = (node: SchemaNode): boolean =>
  (isA(node, 'MAP') || isA(node, 'MAP_KEY_VALUE')) && node.children.length === 1 && isRepeated(node.children[0]);

/** A function from a row to the value of `root`, above which nothing repeats. */
export function assembler(root: SchemaNode, leafOf: (node: SchemaNode) => TypedLeaf): (row: number) => Json {
  const cursors = new Map(leavesOf(root).map((node) => [node, { leaf: leafOf(node), slot: 0, end: 0 }]));

  /** `keepBytes` is for the parts of a variant, which its own decoder reads. */
  function field(node: SchemaNode, keepBytes: boolean): () => Json {
    const below = leavesOf(node).map((leaf) => cursors.get(leaf)!);
    const [first] = below;
    if (!first) return () => null;
    const { definition, repetition } = first.leaf;
    const one = present(node, keepBytes);
    return () => {
      if (definition && definition[first.slot] < node.definition) {
        for (const cursor of below) cursor.slot++;
        return isRepeated(node) ? [] : null;
      }
      if (!isRepeated(node)) return one();
      const items = [one()];
      while (first.slot < first.end && repetition![first.slot] === node.repetition) items.push(one());
      return items;
    };
  }

  function present(node: SchemaNode, keepBytes: boolean): () => Json {
    const cursor = cursors.get(node);
    if (cursor) {
      const { at, scalar } = cursor.leaf;
      return () => {
        const raw = cursor.slot < cursor.end ? at(cursor.slot++) : null;
        return raw === null || (keepBytes && !node.element.converted_type && raw instanceof Uint8Array)
          ? (raw as Json)
          : toJson(scalar, raw);
      };
    }
    const isVariant = isA(node, 'VARIANT');
    const fields = node.children.map((child) => [child.element.name, field(child, keepBytes || isVariant)] as const);
    const item = itemOf(node);
    const list = () => fields[0][1]() as Record<string, Json>[];
    if (item) return item === node.children[0] ? list : () => list().map((entry) => entry[item.element.name]);
    if (isMap(node)) {
      const [key, value] = node.children[0].children.map(({ element }) => element.name);
      return () => Object.fromEntries(list().map((entry) => [entry[key], entry[value] ?? null]));
    }
    const record = () => Object.fromEntries(fields.map(([name, read]) => [name, read()]));
    return isVariant ? () => plain(decodeVariantColumn(record())) : record;
  }

  const read = field(root, false);
  return (row) => {
    for (const cursor of cursors.values())
      [cursor.slot, cursor.end] = [cursor.leaf.startOf(row), cursor.leaf.startOf(row + 1)];
    return read();
  };
}

/** What the library makes of a variant, as plain values. */
function plain(value: Raw | null | undefined): Json {
  if (typeof value === 'bigint') return toJson(NUMBER, value);
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof Date) return momentText(BigInt(value.getTime()) * NANOS.ms);
  if (value instanceof Uint8Array) return BYTES.text(value);
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner as Raw)]));
}
