/** Hands out names that differ from each other and from `taken`, by adding _2, _3, ... */
export function uniqueNames(wanted: string[], taken: string[] = []): string[] {
  const used = new Set(taken);
  // A name that is wanted as it stands is not handed to a repeat that comes before it.
  const reserved = new Set(wanted);
  const suffixes = new Map<string, number>();
  return wanted.map((base) => {
    let name = base;
    let suffix = suffixes.get(base) ?? 1;
    while (used.has(name) || (name !== base && reserved.has(name))) name = `${base}_${++suffix}`;
    suffixes.set(base, suffix);
    used.add(name);
    return name;
  });
}

/** A header's cells as column names. An empty one is called x1, x2, ... by its position. */
export function columnNames(header: (string | undefined)[]): string[] {
  const given = header.map((name) => name?.trim() ?? '');
  const named = uniqueNames(given.filter(Boolean));
  const unnamed = uniqueNames(
    given.flatMap((name, c) => (name ? [] : [`x${c + 1}`])),
    named,
  );
  let [n, u] = [0, 0];
  return given.map((name) => (name ? named[n++] : unnamed[u++]));
}
