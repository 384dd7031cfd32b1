// The options of `rhodelta cluster` that choose a method, and which of the others go with one.
import { type Command, InvalidArgumentError } from 'commander';
import type { Method, Values } from '../../engine/methods/method';
import { checkedValues, methodNamed, METHODS, whyUnfit } from '../../engine/methods/registry';
import type { ClusterOptions } from '../cluster-options';
import { asUsage, UsageError, wholeNumber } from '../option-values';

export const DENSITY_PEAKS = 'density-peaks';

export interface MethodOptions extends ClusterOptions {
  method?: string;
  set?: [key: string, value: string][];
  sample?: number;
}

/** Every option that is not listed here belongs to density peaks alone. */
const FOR_EVERY_METHOD = new Set([
  ...'--method --set --sample --columns --ignore --transform --period --weights --scale --missing --metric'.split(' '),
  ...'--format --encoding --separator --skip --header --no-header --decimal --sheet --layout'.split(' '),
  ...'--compensate --no-compensate --transpose --metadata'.split(' '),
  ...'--output --only-clusters --raw --workers --timings'.split(' '),
]);

function assignment(text: string, earlier: MethodOptions['set'] = []): MethodOptions['set'] {
  const [, key, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (key) return [...earlier, [key, value]];
  throw new InvalidArgumentError('Expected key=value, such as eps=0.5. The file goes before --set.');
}

export const addMethodOptions = (command: Command): Command =>
  command
    .option('--method <name>', `one of those that "rhodelta methods" lists (default: ${DENSITY_PEAKS})`)
    .option('--set <key=value...>', "the method's parameters (default: from the data)", assignment)
    .option('--sample <n>', 'run the method on n random rows, the same on every run', wholeNumber(1));

export function knownMethod(name: string): Method {
  const names = METHODS.map((method) => method.name);
  if (names.includes(name)) return methodNamed(name);
  throw new UsageError(`There is no method ${name}. The methods are ${[DENSITY_PEAKS, ...names].join(', ')}.`);
}

export interface MethodCall {
  method: Method;
  given: Values;
}

/** What the call asks of a method of the registry; undefined for density peaks. */
export function methodCall(command: Command): MethodCall | undefined {
  const { method: name = DENSITY_PEAKS, set, sample, metric, weights } = command.opts<MethodOptions>();
  if (name === DENSITY_PEAKS) {
    if (set) throw new UsageError('--set needs a --method. Density peaks has options of its own, such as --cutoff.');
    if (sample) throw new UsageError('--sample needs a --method. Density peaks takes all rows.');
    return undefined;
  }

  const method = knownMethod(name);
  const stray = command.options.find(
    (option) => !FOR_EVERY_METHOD.has(option.long!) && command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray) {
    const keys = Object.keys(method.parameters).join(', ');
    throw new UsageError(`${stray.long} is for density peaks alone. With ${name}, use --set for ${keys}.`);
  }
  const unfit = whyUnfit(method, metric ?? 'euclidean', weights !== undefined);
  if (unfit) throw new UsageError(unfit);
  return { method, given: asUsage(() => checkedValues(method, Object.fromEntries(set ?? []))) };
}
