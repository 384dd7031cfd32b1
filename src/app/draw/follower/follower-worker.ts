import { transfer } from 'comlink';
import { serve } from '#threads';
import { buffersOf } from '../../../figures/arrange';
import { Follower, type KeyedPoints } from './follower';

const follower = new Follower();

serve({
  async follow(points: KeyedPoints) {
    const followed = await follower.follow(points);
    return transfer(followed, buffersOf(followed));
  },
});
