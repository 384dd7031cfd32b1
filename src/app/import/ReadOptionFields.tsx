import { FORMATS, READERS } from '../../table/formats/registry';
import type { ReadOptions, Reading } from '../../table/read-options';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';

type Key = Exclude<keyof ReadOptions, 'skip'>;
type Value = ReadOptions[Key];

const ENCODINGS =
  'utf-8 utf-16le utf-16be windows-1252 windows-1250 windows-1251 macintosh shift_jis gb18030 big5 euc-kr';

const FIELDS: [key: Key, label: string, options: [Value, string][]][] = [
  ['format', 'Format', FORMATS.map((format) => [format, READERS[format].title])],
  ['sheet', 'Sheet', []],
  [
    'compensate',
    'Compensation',
    [
      [false, 'None'],
      [true, "The file's own"],
    ],
  ],
  ['encoding', 'Encoding', ENCODINGS.split(' ').map((name) => [name, name])],
  [
    'separator',
    'Separator',
    [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      [' ', 'Blanks'],
      ['  ', 'Two or more blanks'],
      ['|', 'Bar |'],
    ],
  ],
  [
    'header',
    'First row',
    [
      [true, 'Holds names'],
      [false, 'Is data'],
    ],
  ],
  [
    'decimal',
    'Decimal mark',
    [
      ['.', 'Point: 1.5'],
      [',', 'Comma: 1,5'],
    ],
  ],
  [
    'layout',
    'A row is',
    [
      ['points', 'A point'],
      ['pairs', 'i, j, distance'],
      ['matrix', 'A distance matrix row'],
      ['condensed', 'One distance (pdist)'],
    ],
  ],
  [
    'transpose',
    'Rows and columns',
    [
      [undefined, 'As found'],
      [true, 'Swapped'],
    ],
  ],
];

interface Props {
  /** What the user set, and what the file was read with if it could be read. */
  asked: ReadOptions;
  reading?: Reading;
  onChange: (change: ReadOptions) => void;
}

/** The options that apply to the file's format; all of them while that is unknown. */
export function ReadOptionFields({ asked, reading, onChange }: Props) {
  const used: ReadOptions = reading?.options ?? asked;
  const applies = (key: keyof ReadOptions): boolean =>
    key === 'transpose' ||
    (reading ? used[key] !== undefined : (key !== 'sheet' && key !== 'compensate') || key in asked);
  return (
    <div className="read-options">
      {FIELDS.filter(([key]) => applies(key)).map(([key, label, usual]) => {
        const options =
          key === 'sheet' ? (reading?.sheets ?? []).map((name): [Value, string] => [name, name]) : [...usual];
        const value = used[key];
        if (value !== undefined && !options.some(([each]) => each === value)) options.push([value, String(value)]);
        if (key !== 'transpose' && (value === undefined || asked[key] !== undefined))
          options.push([undefined, 'Detect']);
        return (
          <Choice
            key={key}
            label={label}
            value={value}
            options={options}
            onChange={(value) => onChange({ [key]: value })}
          />
        );
      })}
      {applies('skip') && (
        <NumberField label="Skip lines" value={used.skip} min={0} integer onChange={(skip) => onChange({ skip })} />
      )}
    </div>
  );
}
