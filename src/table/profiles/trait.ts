/** One column of a cluster's profile, and the words for it. */
import type { Side, Trait as Spread } from '../../engine/scores/profiles';
import type { TellingTerms, TermKind } from '../../engine/scores/terms';
import { printable } from '../wording';

export interface NumberTrait extends Spread {
  kind: 'numbers';
  name: string;
  /** Of a long vector, and so of no use in a description. */
  isPart: boolean;
}
export type TermTrait = TellingTerms & { kind: TermKind; name: string };
export type Trait = NumberTrait | TermTrait;

/** Only this many clusters are profiled: the first, which stand out most. */
export const PROFILED = 100;
/** Below this separation, a direction would claim too much. */
export const ALIKE = 0.3;
/** A description leaves out what parts the cluster much less well than its best column. */
const SHARE_OF_BEST = 0.5;
const PHRASES = 2;
const WORDS = 3;

const ADJECTIVES: Record<Side, string> = {
  higher: 'high',
  lower: 'low',
  'in between': 'medium',
  'at both ends': 'extreme',
};
/** Values that say nothing without their column's name. */
const CODE =
  /^(\P{L}*\p{sc=Latin}?\P{L}*|yes|no|true|false|high|medium|low|none|other|unknown|ja|nein|oui|non|s[ií])$/iu;

/** Without a unit or an aside in brackets at its end. */
const briefly = (text: string): string => printable(text.replace(/(?<=\S) (\([^()]*\)|\[[^[\]]*\])$/, ''));

function phraseOf(trait: Trait): string {
  const name = briefly(trait.name);
  if (trait.kind === 'numbers') return `${ADJECTIVES[trait.side]} ${name}`;
  const terms = trait.terms.map(({ term }) => briefly(term));
  if (trait.kind === 'words') return `“${terms.slice(0, WORDS).join(', ')}”`;
  const [first, second] = trait.terms;
  const takesTwo = second && second.own > first.own / 2;
  const values = terms.slice(0, takesTwo ? 2 : 1);
  const share = first.own + (takesTwo ? second.own : 0);
  const column = values.some((value) => CODE.test(value)) ? `${name} ` : '';
  return `${share > 0.5 ? 'mostly' : 'often'} ${column}${values.join(' or ')}`;
}

function describe(profile: Trait[], phrases: number): string {
  if (profile.some((trait) => trait.kind === 'numbers' && trait.isPart)) return '';
  const telling = profile.filter(
    ({ separation }) => separation >= Math.max(ALIKE, SHARE_OF_BEST * profile[0].separation),
  );
  // People know a group by its words and categories sooner than by its numbers.
  const text = telling.find(({ kind }) => kind !== 'numbers');
  const best = [...new Set(text ? [text, ...telling] : telling)].slice(0, phrases);
  // Numbers go in the table's order, so that all clusters read alike.
  const placeOf = (trait: Trait): number => (trait.kind === 'numbers' ? trait.column : -1);
  return [...new Set(best.sort((a, b) => placeOf(a) - placeOf(b)).map(phraseOf))].join(', ');
}

/** A few words for each cluster, such as "high spend, low age"; '' if nothing sets it apart. */
export function descriptionsOf(profiles: Trait[][]): string[] {
  const short = profiles.map((profile) => describe(profile, PHRASES));
  const isShared = (description: string): boolean => short.indexOf(description) !== short.lastIndexOf(description);
  return short.map((description, i) => (isShared(description) ? describe(profiles[i], PHRASES + 1) : description));
}

/** Whole per cent, which never rounds to all or none. */
export const formatShare = (share: number): string =>
  share > 1e-9 && share < 0.005 ? '<1%' : share > 0.995 && share < 1 - 1e-9 ? '>99%' : `${Math.round(100 * share)}%`;

/** The word beside a column's name. */
export function verdictOf(trait: Trait): string {
  if (trait.kind === 'numbers') return trait.separation < ALIKE ? 'much alike' : trait.side;
  return trait.kind === 'words' ? 'telling words' : 'more often';
}
