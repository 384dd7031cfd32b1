/**
 * Links to a lesson: `#learn?v=1&lesson=…`. They are handed out and kept, so this is a stored format: a link of any
 * earlier version must go on opening. Everything is in the hash, which a browser sends to no server.
 */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';
import { InputError } from '../../engine/input-error';
import type { Selection } from '../../engine/peaks/selection';
import { checkSettings } from '../../analysis/settings/defaults';
import { DELTA_NAMES } from '../../engine/deltas/registry';
import { DENSITY_NAMES } from '../../engine/densities/registry';
import type { PeakSettings } from '../../analysis/settings/schema';
import { LARGEST_DISTANCE, pointCount, type Points } from '../../engine/points';
import { type SampleId, SAMPLES } from '../samples/catalogue';

const VERSION = 1;
export const MAX_LINK_POINTS = 2000;
/** The longest that a 64-bit float is in writing, with its comma. */
const NUMBER_LENGTH = 26;

export const LESSON_IDS = [
  'density',
  'parent',
  'graph',
  'centers',
  'labels',
  'noise',
  'cutoff',
  'path',
  'valley',
  'links',
  'speed',
  'playground',
] as const;
export type LessonId = (typeof LESSON_IDS)[number];

export interface LessonLink {
  /** Default: the playground if there are points or a sample, else the first lesson. */
  lesson?: LessonId;
  /** From 1. */
  step?: number;
  /** Points in the plane. They come back exactly; the fewer digits they have, the shorter the link. */
  points?: Points;
  sample?: SampleId;
  settings?: PeakSettings;
  selection?: Selection | null;
}

const number = v.pipe(v.string(), v.nonEmpty(), v.transform(Number), v.finite(), v.minValue(0));
const whole = v.pipe(number, v.safeInteger());
const positive = v.pipe(whole, v.minValue(1));
const list = v.pipe(
  v.string(),
  v.transform((text) => text.split('.')),
  v.array(whole),
);

const fieldsSchema = v.partial(
  v.object({
    lesson: v.picklist(LESSON_IDS),
    step: positive,
    sample: v.picklist(Object.keys(SAMPLES) as SampleId[]),
    density: v.picklist(DENSITY_NAMES),
    cutoff: number,
    k: whole,
    delta: v.picklist(DELTA_NAMES),
    'rho-min': number,
    'delta-min': number,
    clusters: positive,
    added: list,
    removed: list,
    check: v.string(),
    points: v.string(),
  }),
);

export const damagedLink = (detail: string): InputError =>
  new InputError(`This link is damaged: ${detail}. Ask for it again, and copy all of it.`);

/** FNV-1a. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

function packPoints(points: Points): { check: string; points: string } {
  const count = pointCount(points);
  if (points.dims !== 2) throw new InputError(`A link holds points of 2 coordinates, not ${points.dims}.`);
  if (count < 1 || count > MAX_LINK_POINTS) {
    const [most, given] = [MAX_LINK_POINTS, count].map((each) => each.toLocaleString('en'));
    throw new InputError(`A link holds 1 to ${most} points, and there are ${given}.`);
  }
  const text = points.data.join(',');
  const base64 = btoa(strFromU8(deflateSync(strToU8(text)), true));
  return { check: checksum(text), points: base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') };
}

function unpackPoints(packed: string, check: string | undefined): Points {
  let text: string | undefined;
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    text = strFromU8(inflateSync(bytes, { out: new Uint8Array(2 * MAX_LINK_POINTS * NUMBER_LENGTH) }));
  } catch {
    // What cannot be unpacked is reported with what fails its check.
  }
  if (!text || checksum(text) !== check) throw damagedLink('its points are cut short or changed');
  const data = Float64Array.from(text.split(','), Number);
  if (data.length % 2 || data.length > 2 * MAX_LINK_POINTS || !data.every((x) => Math.abs(x) <= LARGEST_DISTANCE)) {
    throw damagedLink('its points are not valid');
  }
  return { data, dims: 2 };
}

export function lessonHash({ lesson, step, points, sample, settings = {}, selection }: LessonLink): string {
  const packed = points && packPoints(points);
  const rule: { deltaMin?: number; clusters?: number } = selection?.rule ?? {};
  // The check comes early and the points last, so that a link cut off anywhere between them is noticed.
  const fields = {
    v: VERSION,
    check: packed?.check,
    lesson,
    step,
    sample: points ? undefined : sample,
    density: settings.density,
    cutoff: settings.cutoff,
    k: settings.k,
    delta: settings.delta,
    'rho-min': selection?.rhoMin,
    'delta-min': rule.deltaMin && Math.min(rule.deltaMin, Number.MAX_VALUE),
    clusters: rule.clusters,
    added: selection?.added?.join('.') || undefined,
    removed: selection?.removed?.join('.') || undefined,
    points: packed?.points,
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `#learn?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

/** The whole address, on the page that is open. Throws an InputError for points that a link cannot hold. */
export const lessonLink = (link: LessonLink): string => location.origin + location.pathname + lessonHash(link);

/** Reads a hash that starts with `#learn`. Throws an InputError that says what is wrong with it. */
export function parseLessonLink(hash: string): LessonLink {
  if (/^#learn\??$/.test(hash)) return {};
  const given = Object.fromEntries(new URLSearchParams(hash.replace(/^#learn\?/, '')));
  if (Number(given.v) > VERSION) {
    throw new InputError('This link was made by a newer rhodelta. Update rhodelta to open it.');
  }
  if (given.v !== String(VERSION)) throw damagedLink('it has no version');
  const parsed = v.safeParse(fieldsSchema, given);
  if (!parsed.success) throw damagedLink(`its “${String(parsed.issues[0].path?.[0].key)}” is not valid`);

  const { lesson, step, sample, density, cutoff, k, delta, clusters, added, removed, check, ...rest } = parsed.output;
  const points = (rest.points ?? check) === undefined ? undefined : unpackPoints(rest.points ?? '', check);
  const deltaMin = rest['delta-min'];
  const rule = deltaMin === undefined ? clusters && { clusters } : { deltaMin };
  if (!rule && (rest['rho-min'] ?? added ?? removed) !== undefined) throw damagedLink('it has no rule for centers');
  const settings = (density ?? cutoff ?? k ?? delta) === undefined ? undefined : { density, cutoff, k, delta };
  const selection = rule ? { rhoMin: rest['rho-min'] ?? 0, rule, added, removed } : undefined;
  const link = { lesson, step, points, sample, settings, selection };
  checkLinkFits(link, points ? pointCount(points) : Infinity);
  return link;
}

/** Throws unless the link's settings and picks suit that many points. */
export function checkLinkFits({ settings = {}, selection }: LessonLink, count: number): void {
  try {
    checkSettings(settings, count);
  } catch (error) {
    throw damagedLink((error as Error).message.replace(/^The/, 'the').replace(/\.$/, ''));
  }
  const picks = [...(selection?.added ?? []), ...(selection?.removed ?? [])];
  if (picks.some((point) => point >= count)) throw damagedLink('it picks a center that is not among its points');
}
