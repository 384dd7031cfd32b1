import { type Random, seededRandom } from '../../random';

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
