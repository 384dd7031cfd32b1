/** Holds a method's labels against those of density peaks and against known classes, on the rows that both have. */
import { distanceIn } from '../../engine/metric';
import { pauses } from '../../engine/pace';
import { countOf } from '../../engine/points';
import { adjustedRandIndex } from '../../engine/scores/agreement';
import { matchClusters, type Matching } from '../../engine/scores/matching';
import { adjustedMutualInformation } from '../../engine/scores/mutual-information';
import { silhouette } from '../../engine/scores/silhouette';
import { classesOf, whereKnown } from '../../table/classes';
import type { PointBasis } from '../../project/comparison';
import type { MethodRun } from '../../analysis/run-method';
import type { JobContext } from './workspace';

/** A score is absent where it has no meaning. */
export interface Scores {
  silhouette?: number;
  /** The adjusted Rand index with density peaks. */
  agreement?: number;
  classes?: { ari: number; ami: number };
}

export interface Against {
  on: PointBasis;
  /** Those of density peaks, by point. Absent when density peaks itself is scored. */
  labels?: Int32Array;
  classColumn?: number;
  /** The labels came from text, so the points' distances say nothing about them. */
  text?: boolean;
}

export interface Assessment extends Matching {
  /** The points that have a label, and those labels. Absent if the labels are by point as they came. */
  part?: { points: Int32Array; labels: Int32Array };
  scores: Scores;
}

type Labelled = Pick<MethodRun, 'labels' | 'clusters' | 'rows'>;

/** `pointRows` is the table row of each of `count` points. Both lists of rows rise. */
function labelledPart({ labels, rows }: Labelled, pointRows: Int32Array | null, count: number): Assessment['part'] {
  const [points, own] = [new Int32Array(count), new Int32Array(count)];
  let found = 0;
  for (let i = 0, point = 0; i < labels.length && point < count;) {
    const ahead = (rows ? rows[i] : i) - (pointRows ? pointRows[point] : point);
    if (ahead === 0) {
      points[found] = point;
      own[found++] = labels[i];
    }
    if (ahead <= 0) i++;
    if (ahead >= 0) point++;
  }
  if (found === count && found === labels.length) return undefined;
  return { points: points.slice(0, found), labels: own.slice(0, found) };
}

export async function assess(
  { workspace, signal }: JobContext,
  labelled: Labelled,
  { on, labels: peaks, classColumn, text }: Against,
): Promise<Assessment> {
  const pause = pauses(signal);
  const { points: space, rows } = workspace.pointsFor(on);
  const part = labelledPart(labelled, rows, countOf(space));
  const { labels } = part ?? labelled;
  const reference = peaks && part ? part.points.map((point) => peaks[point]) : peaks;

  const scores: Scores = {};
  if (reference && labels.length > 0) scores.agreement = adjustedRandIndex(labels, reference);
  await pause();
  const distance = distanceIn(space);
  if (!text)
    scores.silhouette = silhouette(labels, part ? (a, b) => distance(part.points[a], part.points[b]) : distance);
  await pause();
  if (classColumn !== undefined) {
    const own = part ? part.points.map((point) => rows?.[point] ?? point) : rows;
    const known = whereKnown(classesOf(workspace.table, classColumn, own).labels, labels);
    if (known[0].length > 0)
      scores.classes = { ari: adjustedRandIndex(...known), ami: adjustedMutualInformation(...known) };
    await pause();
  }
  return { ...matchClusters(labels, labelled.clusters, reference ?? labels), part, scores };
}
