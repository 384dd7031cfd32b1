import type { Frame } from '../../plot/use-zoom';
import { byDistance, chainFrom } from '../facts';
import type { Scene } from '../scene';
import { useLearn } from '../store';
import { Arrows, Disc, Reach, Ring, Walk } from './marks';

/** Draws how the number that is being pointed at came about. */
export function Workings({ scene, frame }: { scene: Scene; frame: Frame }) {
  const asked = useLearn((state) => state.asked);
  if (!asked) return null;
  const { quantity, point } = asked;
  const { settings } = scene.result.analysis;
  const radius =
    settings.density === 'knn'
      ? scene.distance(point, byDistance(scene, point)[settings.k - 1] ?? point)
      : settings.cutoff;
  const Way = settings.delta === 'path' ? Walk : Reach;
  return (
    <g className="workings">
      {(quantity === 'rho' || quantity === 'gamma') && <Disc frame={frame} at={frame.at(point)} radius={radius} />}
      {['parent', 'delta', 'gamma'].includes(quantity) && <Way scene={scene} frame={frame} point={point} />}
      {quantity === 'direct' && <Reach scene={{ ...scene, tree: scene.reference.tree }} frame={frame} point={point} />}
      {quantity === 'cluster' && (
        <Arrows scene={scene} frame={frame} from={chainFrom(scene, point).slice(0, -1)} className="arrows bold" />
      )}
      <Ring at={frame.at(point)} />
    </g>
  );
}
