/** Lists of integers of any lengths in one array, as for the edges of a graph. Built by counting, in linear time. */

/** Group g is `items[starts[g]]` up to but not including `items[starts[g + 1]]`. */
export interface Groups {
  starts: Int32Array;
  items: Int32Array;
}

/** `list` is called twice, and must `add` the same both times. Items keep their order. */
export async function grouped(
  count: number,
  list: (add: (group: number, item: number) => void) => Promise<void> | void,
): Promise<Groups> {
  const next = new Int32Array(count + 2);
  await list((group) => void next[group + 2]++);
  for (let group = 2; group < next.length; group++) next[group] += next[group - 1];
  const items = new Int32Array(next[count + 1]);
  await list((group, item) => void (items[next[group + 1]++] = item));
  return { starts: next.subarray(0, count + 1), items };
}

/** The places in `labels` that hold each number below `count`, rising. */
export function groupedBy(labels: Int32Array, count: number): Groups {
  const next = new Int32Array(count + 2);
  for (let place = 0; place < labels.length; place++) next[labels[place] + 2]++;
  for (let group = 2; group < next.length; group++) next[group] += next[group - 1];
  const items = new Int32Array(labels.length);
  for (let place = 0; place < labels.length; place++) items[next[labels[place] + 1]++] = place;
  return { starts: next.subarray(0, count + 1), items };
}
