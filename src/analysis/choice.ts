/** The automatic choice of the kinds of ρ and δ. See docs/choice.md. */
import type { Cut } from '../engine/deltas/hierarchy';
import type { Peaks, TreeComputer } from './compute-tree';
import { chooseBySurvey } from './sample-survey';
import type { PeakSettings } from './settings/schema';

/**
 * Chooses among all kinds of δ, and whatever else `asked` leaves open. `clusters` is a count to aim for. The result's
 * `cut` counts the points of largest δ, so one horizontal δmin selects them.
 */
export async function chooseAmongAll(
  computer: TreeComputer,
  asked: Omit<PeakSettings, 'delta'>,
  clusters?: number,
): Promise<Peaks & { cut?: Cut }> {
  return computer.compute(await chooseBySurvey(computer, asked, clusters));
}
