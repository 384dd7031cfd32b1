// Flow and mass cytometry files: a row for each event, and a column for each parameter.
import { InputError } from '../../../engine/input-error';
import { Memory } from '../../limits';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { numberText } from '../../vectors';
import { listed, quoted } from '../../wording';
import { chosenPart } from '../parts';
import { typedTable, type TypedColumn } from '../typed/table';
import { readEvents, type Parameter } from './events';
import { dataSets } from './segments';

/** The standard's keyword, and those that instruments used before it had one. */
const SPILLOVER = ['$SPILLOVER', 'SPILL', '$SPILL', 'SPILLOVER'];

export async function readFcs(bytes: Uint8Array, options: ReadOptions): Promise<FileTable> {
  const sets = dataSets(bytes);
  const sheets = sets.map((_, k) => String(k + 1));
  const sheet = sets.length > 1 ? chosenPart(sheets, options.sheet ?? '1', 'The file has no data set') : undefined;
  const set = sets[Number(sheet ?? 1) - 1];
  const memory = new Memory();
  const parameters = readEvents(set, memory);

  const { compensate = false } = options;
  const spillover = SPILLOVER.map((keyword) => set.keywords.get(keyword)).find((value) => value?.includes(','));
  if (compensate && !spillover) throw new InputError('The file has no spillover matrix to compensate with.');
  if (compensate) (await import('./compensation')).compensate(parameters, spillover!);

  const names = parameters.map((parameter) => nameOf(parameter, parameters));
  const columns = parameters.map(({ values, isTime }, p): TypedColumn => ({
    name: names[p],
    values,
    text: (row) => numberText(values, row),
    role: isTime ? 'time' : undefined,
  }));
  const table = typedTable(columns, { rowCount: parameters[0].values.length, memory }, { format: 'fcs' });
  const { reading, notes } = table;
  if (sheet) {
    [reading.options.sheet, reading.sheets] = [sheet, sheets];
    if (options.sheet === undefined) notes.push(`Read the first of the file's ${sets.length} data sets.`);
  }
  const rescaled = names.filter((_, p) => parameters[p].rescaled).map(quoted);
  if (rescaled.length > 0) notes.push(`Undid the logarithm or gain that the file states for ${listed(rescaled)}.`);
  if (spillover) reading.options.compensate = compensate;
  if (compensate) notes.push("Compensated with the file's own spillover matrix.");
  else if (spillover && options.compensate === undefined && !isIdentity(spillover)) {
    reading.doubts.push({ option: 'compensate', message: 'The file has a spillover matrix, which was not applied.' });
  }
  return table;
}

/** The marker, since that is what people know a column by. One that several channels share is followed by its channel. */
function nameOf({ marker, channel }: Parameter, all: Parameter[]): string {
  if (marker === '') return channel;
  return all.filter((other) => other.marker === marker).length > 1 ? `${marker} (${channel})` : marker;
}

/** Instruments write an identity matrix where nothing was set up. */
function isIdentity(spillover: string): boolean {
  const [count, ...items] = spillover.split(',').map(Number);
  return items.slice(count).every((x, k) => x === (k % (count + 1) === 0 ? 1 : 0));
}
