/** The methods in the view, and the changes that the user makes to them. Each change is a step of the undo history. */
import type { Value } from '../../engine/methods/method';
import { checkedValues, methodNamed, METHODS } from '../../engine/methods/registry';
import { movedTo } from '../../project/compared';
import type { Compared, Comparison } from '../../project/comparison';
import { reportError } from '../state/jobs';
import type { Gesture } from '../state/history';
import { setComparison } from '../state/steps';
import { getState, type Result } from '../state/store';

/** With density peaks, six plots: as many as stay legible on a laptop. */
export const MOST_METHODS = 5;

/** A project from a later release may name a method that this one lacks. */
const titleOf = ({ method }: Compared): string => METHODS.find(({ name }) => name === method)?.title ?? method;

/** The step's entries, as they apply to the points on the screen. */
export function entriesOf(result: Result): Comparison {
  const on = result.analysis.points;
  return (result.step.comparison ?? []).map((entry) => ('text' in entry.on ? entry : movedTo(entry, on)));
}

/** Titles that tell two entries of one method apart. */
export const titlesOf = (entries: Comparison): string[] =>
  entries.map((entry, at) => {
    const earlier = entries.slice(0, at).filter(({ method }) => method === entry.method).length;
    return earlier > 0 ? `${titleOf(entry)} (${earlier + 1})` : titleOf(entry);
  });

function change(to: (entries: Comparison, result: Result) => Comparison, gesture?: Gesture): void {
  const { result } = getState();
  if (!result) return;
  const entries = to(entriesOf(result), result);
  setComparison(entries.length > 0 ? entries : undefined, gesture);
}

/** Defaults may follow from anything else in an entry, so any change has them derived anew. */
function edit(at: number, to: (entry: Compared, result: Result) => Compared, gesture?: Gesture): void {
  change((entries, result) => entries.with(at, { ...to(entries[at], result), defaults: undefined }), gesture);
}

export const addMethod = (method: string): void =>
  change((entries, result) => [...entries, { method, on: result.analysis.points, given: {} }]);

export const removeMethod = (at: number): void => change((entries) => entries.toSpliced(at, 1));

export function setParameter(at: number, key: string, value: Value, gesture?: Gesture): void {
  const set = (entry: Compared): Compared => ({
    ...entry,
    given: { ...entry.given, ...checkedValues(methodNamed(entry.method), { [key]: value }) },
  });
  try {
    edit(at, set, gesture);
  } catch (error) {
    reportError(error);
  }
}

export const resetParameters = (at: number): void => edit(at, (entry) => ({ ...entry, given: {} }));

/** undefined: all points. */
export const setSample = (at: number, sample: number | undefined): void => edit(at, (entry) => ({ ...entry, sample }));

/** undefined: the points that density peaks has. */
export const setTextColumn = (at: number, text: number | undefined): void =>
  edit(at, (entry, result) => movedTo(entry, text === undefined ? result.analysis.points : { text }));
