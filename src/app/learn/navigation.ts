/** Moving between steps, swapping the data, and keeping the address in step with both. */
import { pointCount } from '../../engine/points';
import { isBadInput, reportError } from '../state/jobs';
import { inform, setHover } from '../state/store';
import { LESSONS } from './curriculum';
import { loadData, type Swap } from './data';
import { byDensity } from './facts';
import { checkLinkFits, LESSON_IDS, lessonHash, type LessonLink, lessonLink, parseLessonLink } from './link';
import { computeScene, referenceFor } from './scene';
import { applyLatest, type LearnState, type Place, useLearn } from './store';

const { getState, setState } = useLearn;

/** Browsers refuse to change the address too often. */
const ADDRESS_DELAY_MS = 300;

const PLACES: Place[] = LESSON_IDS.flatMap((lesson) => LESSONS[lesson].steps.map((_, step) => ({ lesson, step })));

export function placeBeside({ lesson, step }: Place, direction: -1 | 1): Place | undefined {
  return PLACES[PLACES.findIndex((each) => each.lesson === lesson && each.step === step) + direction];
}

type Destination = Pick<LearnState, 'place' | 'swap' | 'tuned'>;

/** Where the latest move leads, so that a key pressed twice moves twice even while the first step is loading. */
let heading: Place | undefined;

async function enter(destination: Destination, link: LessonLink = {}): Promise<void> {
  const { place, swap, tuned } = destination;
  const step = LESSONS[place.lesson].steps[place.step];
  heading = place;
  try {
    await applyLatest(async () => {
      const loaded = await loadData(swap ?? step.data);
      const data = { ...loaded, cutoff: tuned.cutoff ?? loaded.cutoff, clusters: tuned.clusters ?? loaded.clusters };
      const count = pointCount(data.points);
      checkLinkFits(link, count);
      const reference = await referenceFor(data);
      const scene = await computeScene({ step, data, reference }, link.settings, link.selection ?? undefined);
      const pinned = step.point?.(scene) ?? byDensity(scene)[count >> 1];
      setHover(-1, 'lesson');
      return { ...destination, scene, pinned, asked: null, refusal: null, visit: getState().visit + 1 };
    });
  } finally {
    if (heading === place) heading = undefined;
  }
}

/** What is set in the playground for swapped data carries into the lessons. */
export function goTo(place: Place): void {
  const { swap, scene, place: from, tuned } = getState();
  const played = swap && scene && from.lesson === 'playground';
  const settled = played
    ? { cutoff: scene.cutoff, clusters: scene.result.clusters.centers.length || undefined }
    : tuned;
  enter({ place, swap, tuned: settled }).catch(reportError);
}

export function move(direction: -1 | 1): void {
  const place = placeBeside(heading ?? getState().place, direction);
  if (place) goTo(place);
}

export function swapData(swap: Swap | null): void {
  enter({ place: getState().place, swap, tuned: {} }).catch(reportError);
}

async function openLink(hash: string): Promise<void> {
  try {
    const link = parseLessonLink(hash);
    const { points, sample, settings, selection } = link;
    const swap = points ? { points } : sample ? { sample } : null;
    const lesson = link.lesson ?? (swap ? 'playground' : 'density');
    const { steps } = LESSONS[lesson];
    const step = Math.min(link.step ?? 1, steps.length) - 1;
    // A step that sets things wrong on purpose says nothing about what suits the data.
    const tuned = {
      cutoff: steps[step].settings ? undefined : settings?.cutoff,
      clusters:
        !steps[step].selection && selection && 'clusters' in selection.rule ? selection.rule.clusters : undefined,
    };
    await enter({ place: { lesson, step }, swap, tuned: swap ? tuned : {} }, link);
  } catch (error) {
    if (isBadInput(error)) setState({ refusal: error.message });
    else reportError(error, () => void openLink(hash));
  }
}

function currentLink(): LessonLink {
  const { place, swap, scene } = getState();
  const { analysis, clusters } = scene!.result;
  return {
    ...swap,
    lesson: place.lesson,
    step: place.step + 1,
    settings: analysis.settings,
    selection: clusters.selection,
  };
}

export async function copyLink(): Promise<void> {
  try {
    await navigator.clipboard.writeText(lessonLink(currentLink()));
    inform('Link copied. It opens this step with these points and settings.');
  } catch {
    reportError('The browser refused the clipboard. Copy the link from the address bar.');
  }
}

/** Opens the link in the address, now and when it changes, and writes each change back. Returns how to stop. */
export function followLinks(): () => void {
  let timer: ReturnType<typeof setTimeout>;
  function writeSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const { scene, refusal } = getState();
      if (scene && !refusal) history.replaceState(history.state, '', lessonHash(currentLink()));
    }, ADDRESS_DELAY_MS);
  }
  function read(): void {
    clearTimeout(timer);
    if (location.hash.startsWith('#learn')) void openLink(location.hash);
  }

  if (location.hash.startsWith('#learn')) read();
  else if (!getState().scene || getState().refusal) goTo(getState().place);
  else writeSoon();
  addEventListener('hashchange', read);
  const unsubscribe = useLearn.subscribe((now, before) => now.scene !== before.scene && writeSoon());
  return () => {
    clearTimeout(timer);
    removeEventListener('hashchange', read);
    unsubscribe();
  };
}
