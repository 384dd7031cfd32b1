import { asinh } from './asinh';
import { log } from './log';
import { rank } from './rank';
import { sqrt } from './sqrt';
import type { Transform } from './transform';

const none: Transform = { title: 'None', fit: () => (value) => value };

export const TRANSFORMS = { log, sqrt, asinh, rank, none } satisfies Record<string, Transform>;

export type TransformName = keyof typeof TRANSFORMS;
export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];

/** From its spelling in settings and options, `log` or `asinh:150`. Gives undefined if that is not one. */
export function parseTransform(spelling: string): { name: TransformName; parameter: number } | undefined {
  const [given, number, ...rest] = spelling.split(':');
  const name = TRANSFORM_NAMES.find((each) => each === given);
  if (!name || rest.length > 0) return undefined;
  const own = TRANSFORMS[name].parameter;
  if (number === undefined) return { name, parameter: own?.default ?? NaN };
  const parameter = Number(number);
  return own && parameter > 0 && parameter < Infinity ? { name, parameter } : undefined;
}

export const spellTransform = (name: TransformName, parameter = TRANSFORMS[name].parameter?.default): string =>
  TRANSFORMS[name].parameter ? `${name}:${parameter}` : name;
