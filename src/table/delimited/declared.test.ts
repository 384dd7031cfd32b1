import { expect, test } from 'vitest';
import { expectToSurviveMangling, featureRows, namesIn, readText } from '../../testing/text-tables';

const ROWS = Array.from({ length: 8 }, (_, row) => [((row * 7) % 5) + 0.25, ((row * 3) % 7) - 0.5]);
const body = (gap) => ROWS.map((row, k) => `${[k * 0.5, ...row].join(gap)}\n`).join('');
const GRACE =
  '# gmx\n@    title "Two"\n@    xaxis  label "Time (ps)"\n@    yaxis  label "nm"\n@TYPE xy\n@ view 0.15, 0.15, 0.75, 0.85\n';

const HEADERS = [
  ['PLUMED', `#! FIELDS time a b\n#! SET min_a -pi\n${body(' ')}#! FIELDS time a b\n`, ['time', 'a', 'b']],
  ['Grace', `${GRACE}@ s0 legend "Rg"\n@ s1 legend "Rg\\sX\\N"\n${body('   ')}&\n`, ['Time (ps)', 'Rg', 'RgX']],
  ['LAMMPS', `# Time-averaged data for fix 1\n# TimeStep c_a[1] v_b\n${body(' ')}`, ['TimeStep', 'c_a[1]', 'v_b']],
  ['names over a rule', `# run 7\n# time (ps) a b\n# ------\n#\n${body(' ')}`, ['time (ps)', 'a', 'b']],
  ['names over units', `# time a b\n# ps nm kJ/mol\n${body(' ')}`, ['time', 'a', 'b']],
  ['names over settings', `# t,a,b\n# dt = 0.5\n# seed: 7\n${body(',')}`, ['t', 'a', 'b']],
  ['a labelled list', `# Columns: t, a one, b\n# made by hand\n${body('\t')}`, ['t', 'a one', 'b']],
  [
    'a line for each column',
    `# Column 1: time\n# Column 2: a one\n# Column 3: b\n${body(' ')}`,
    ['time', 'a one', 'b'],
  ],
  ['a full line of units', `time,a,b\nps,nm,kJ/mol\n${body(',')}`, ['time', 'a', 'b']],
  ['dashes for units', `time,a,b\n,-,-\n${body(',')}`, ['time', 'a', 'b']],
  ['a header quoted whole', `"t,""a [nm]"",b"\n${body(',')}`, ['t', 'a [nm]', 'b']],
  ['every line quoted whole', `t,""a"",b\n${body(',')}`.replace(/.+/g, '"$&"'), ['t', 'a', 'b']],
  ["Orange's three lines", `w\ta\tb\ncontinuous\tcontinuous\tc\nmeta\t\t\n${body('\t')}`, ['w', 'a', 'b']],
  ["Orange's lines without flags", `w\ta\tb\nd\tc\tc\n\t\t\n${body('\t')}`, ['w', 'a', 'b']],
  ["Orange's prefixes", `mC#w,C#a,C#b\n${body(',')}`, ['w', 'a', 'b']],
];

test.each(HEADERS)('%s: the names are kept, and only the measurements clustered', async (_, text, names) => {
  const table = await readText(text);
  expect([namesIn(table), featureRows(table), table.reading.doubts]).toEqual([names, ROWS, []]);
  const again = await readText(text, table.reading.options);
  expect([namesIn(again), featureRows(again)]).toEqual([names, ROWS]);
});

test('the y axis names the one series of a plot, and time is set aside beside it', async () => {
  const table = await readText(GRACE + ROWS.map(([a], k) => `${k * 10} ${a}\n`).join(''));
  expect([namesIn(table), featureRows(table)]).toEqual([['Time (ps)', 'nm'], ROWS.map(([a]) => [a])]);
});

const COLVARS = `#  step  d  pos\n${ROWS.map(([a, b], k) => `${k * 500}  ${a}  ( ${b} , ${a} , 1.5 )\n`).join('')}`;

test("Colvars' vectors are clustered with its other variables", async () => {
  const table = await readText(COLVARS);
  expect(namesIn(table.whole)).toEqual(['step', 'd', 'pos']);
  expect(featureRows(table)).toEqual(ROWS.map(([a, b]) => [a, b, a, 1.5]));
});

test('a restart with other fields is pointed out', async () => {
  const table = await readText(`#! FIELDS time a b\n${body(' ')}#! FIELDS time b a\n${body(' ')}`);
  expect(table.notes.join()).toMatch(/other names.*line 10/);
});

test('a first row of dashes is a row where dashes mark gaps', async () => {
  expect((await readText('x,y\n-,-\n1,2\n-,4\n5,6\n')).rowCount).toBe(4);
});

test('the options overrule a declared header', async () => {
  const [, text] = HEADERS[0];
  expect(namesIn(await readText(text, { header: false }))).toEqual(['x1', 'x2', 'x3']);
  expect((await readText(text, { skip: 3, header: false })).rowCount).toBe(7);
});

test('mangled headers end in a table or a plain message', () =>
  expectToSurviveMangling([COLVARS, ...HEADERS.map(([, text]) => text)]));
