/** The readable ways to find parents against each other and against the kernels, all on one thread. */
import { PARENT_SEARCHES } from '../../src/engine/parent-searches/catalogue';
import { Engine } from '../../src/workers/engine';
import { race } from '../../src/app/learn/race/race';
import type { Options } from '../measure';
import { ms, table } from '../report';
import { generate } from '../workloads';

export async function parents({ rows = 32_000, only = ['walks2'] }: Options): Promise<void> {
  const engine = new Engine({ workers: 1 });
  for (const workload of only) {
    const row = table(`Parents for ${rows} points of ${workload}`, ['search', 'ms', 'distances', 'boxes', 'same']);
    const points = generate(workload, rows);
    for await (const { racer, count, time, distances = '', boxes = '', agrees } of race(engine, points, 5000)) {
      const title = racer === 'kernels' ? 'The kernels' : PARENT_SEARCHES[racer].title;
      if (count === rows) row(title, ms(time), distances, boxes, agrees ? 'yes' : 'NO');
    }
  }
  engine.close();
}
