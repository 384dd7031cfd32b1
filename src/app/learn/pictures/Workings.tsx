import type { Frame } from '../../plot/use-zoom';
import { byDistance, chainFrom } from '../facts';
import type { Scene } from '../scene';
import { useLearn } from '../store';
import { Arrows, Disc, linePath, Reach, Ring, ToParent, Walk } from './marks';

/** Draws how the number that is being pointed at came about. */
export function Workings({ scene, frame }: { scene: Scene; frame: Frame }) {
  const asked = useLearn((state) => state.asked);
  if (!asked) return null;
  const { quantity, point } = asked;
  const { settings } = scene.result.analysis;
  const nearest = settings.density === 'knn' ? byDistance(scene, point).slice(0, settings.k) : [];
  const showsRho = quantity === 'rho' || quantity === 'gamma';
  // A circle would mislead where distances are measured in columns that the picture does not show.
  const Way =
    settings.delta === 'direct' && !scene.isProjected
      ? Reach
      : settings.delta === 'path' && quantity !== 'parent'
        ? Walk
        : ToParent;
  return (
    <g className="workings">
      {showsRho && 'cutoff' in settings && !scene.isProjected && (
        <Disc frame={frame} at={frame.at(point)} radius={settings.cutoff} />
      )}
      {showsRho && (
        <path className="spokes" d={nearest.map((other) => linePath(frame.at(point), frame.at(other))).join('')} />
      )}
      {['parent', 'delta', 'gamma'].includes(quantity) && <Way scene={scene} frame={frame} point={point} />}
      {quantity === 'direct' && <Reach scene={{ ...scene, tree: scene.reference.tree }} frame={frame} point={point} />}
      {quantity === 'cluster' && (
        <Arrows scene={scene} frame={frame} from={chainFrom(scene, point).slice(0, -1)} className="arrows bold" />
      )}
      <Ring at={frame.at(point)} />
    </g>
  );
}
