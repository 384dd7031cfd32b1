import { afterAll, expect, test } from 'vitest';
import { findPeaks } from '../../analysis/find-peaks';
import { backgroundIn } from '../../analysis/suggestion';
import { drawShape } from '../../testing/shapes';
import { Engine } from '../../workers/engine';
import { checkedPoints } from '../points';
import { seededRandom } from '../random';

const engine = new Engine({ workers: 1 });
afterAll(() => engine.close());

async function offerFor(shape, count, density) {
  const { rows, labels } = drawShape(shape, count);
  const { ranked, settings } = await findPeaks(engine, checkedPoints(rows), { density });
  const selection = { rhoMin: 0, rule: { clusters: new Set(labels.filter(Boolean)).size } };
  return { labels, rho: ranked().rho, offer: backgroundIn(ranked(), settings, selection) };
}

test.for(['cutoff', 'gaussian', 'knn'])('the offered ρmin parts background from clusters under %s', async (density) => {
  for (const count of [1000, 4000]) {
    const { labels, rho, offer } = await offerFor('inNoise', count, density);
    const noiseShare = (ofCluster) => {
      const own = rho.filter((_, point) => labels[point] > 0 === ofCluster);
      return own.filter((each) => each < offer.rhoMin).length / own.length;
    };
    expect(noiseShare(false)).toBeGreaterThan(0.6);
    expect(noiseShare(true)).toBeLessThan(0.15);
    expect(offer.points).toBe(rho.filter((each) => each < offer.rhoMin).length);
  }
});

test.for(['gaussian2', 'gaussian5', 'square', 'heavyTails', 'grid25', 'moons', 'spreads', 'sizes'])(
  'nothing is offered for %s, whose sparse points are tails or a sparse cluster',
  async (shape) => {
    for (const density of ['cutoff', 'gaussian', 'knn']) {
      expect((await offerFor(shape, 2000, density)).offer, density).toBeUndefined();
    }
  },
);

test('arms that thin out along their length are no background', async () => {
  const { normal, uniform } = seededRandom(1);
  const rows = Array.from({ length: 2700 }, (_, i) => {
    const along = uniform() ** 1.6;
    const [radius, angle] = [9 + 38 * along, (i % 3) * 2.094 + 5.5 * along];
    return [radius * Math.cos(angle) + normal() / 2, radius * Math.sin(angle) + normal() / 2];
  });
  for (const asked of [{ cutoff: 4 }, { k: 16 }]) {
    const { ranked, settings } = await findPeaks(engine, checkedPoints(rows), asked);
    expect(backgroundIn(ranked(), settings, { rhoMin: 0, rule: { clusters: 3 } })).toBeUndefined();
  }
});
