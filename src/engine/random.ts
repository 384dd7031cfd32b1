export interface Random {
  /** Between 0 and 1, both excluded. */
  uniform(): number;
  normal(): number;
}

/** Seeded numbers from the SplitMix32 generator, and normal ones from those by Box and Muller's transform. */
export function seededRandom(seed: number): Random {
  let counter = seed | 0;
  function uniform(): number {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = counter;
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    bits ^= bits >>> 15;
    return ((bits >>> 0) + 0.5) / 2 ** 32;
  }
  function normal(): number {
    const radius = Math.sqrt(-2 * Math.log(uniform()));
    return radius * Math.cos(2 * Math.PI * uniform());
  }
  return { uniform, normal };
}

/** Returns a function that draws `size` different numbers below `count`, by Floyd's method, in O(size). */
export function drawer(count: number, { uniform }: Random): (size: number, take: (drawn: number) => void) => void {
  const takenIn = new Int32Array(count);
  let round = 0;
  return (size, take) => {
    round++;
    for (let last = count - size; last < count; last++) {
      const tried = Math.floor(uniform() * (last + 1));
      const drawn = takenIn[tried] === round ? last : tried;
      takenIn[drawn] = round;
      take(drawn);
    }
  };
}

/** Each call of the returned function starts the same random numbers again, so that a sample need not be stored. */
export function replayable(random: Random): () => Random {
  const seed = Math.floor(random.uniform() * 2 ** 32);
  return () => seededRandom(seed);
}
