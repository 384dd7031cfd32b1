import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../engine/input-error';
import { readTable } from '../read';

const read = (content, options) => readTable({ name: 'table.csv', bytes: Buffer.from(content) }, options);
const names = (table) => table.columns.map(({ name }) => name);
const numbers = (table) => table.columns.filter(({ role }) => role === 'feature').map(({ values }) => [...values]);
const doubts = (table) => table.reading.doubts.map(({ option }) => option);

describe('the same table, saved in other ways', () => {
  const XY = [
    [1.5, -3, 1200.25],
    [2, 4.75, 6],
  ];
  const utf16 = Buffer.from('x\ty\r\n1.5\t2\r\n-3\t4.75\r\n1200.25\t6\r\n', 'utf16le');
  test.each([
    ['commas', 'x,y\n1.5,2\n-3,4.75\n1200.25,6'],
    ['blanks after commas', 'x, y\n1.5, 2\n-3, 4.75\n1200.25, 6 \n'],
    ['semicolons and decimal commas', 'x;y\n1,5;2\n-3;4,75\n1.200,25;6\n'],
    ['tabs and decimal commas', 'x\ty\n1,5\t2\n-3\t4,75\n1 200,25\t6\n'],
    ['spaces and decimal commas', 'x y\n1,5 2\n-3 4,75\n1200,25 6\n'],
    ['quoted decimal commas', 'x,y\n"1,5",2\n-3,"4,75"\n"1200,25",6\n'],
    ['aligned spaces', '       x     y\n     1.5     2\n      -3  4.75\n 1200.25     6\n'],
    ['doubled tabs', 'x\ty\n1.5\t2\n-3\t\t4.75\n1200.25\t6\n'],
    ['a Markdown table', '| x | y |\n|---|---|\n| 1.5 | 2 |\n| -3 | 4.75 |\n| 1200.25 | 6 |\n'],
    ["Excel's sep= line", 'sep=;\nx;y\n1.5;2\n-3;4.75\n1200.25;6\n'],
    ['carriage returns alone', 'x,y\r1.5,2\r-3,4.75\r1200.25,6\r'],
    ['doubled carriage returns', '#\r\r\nx,y\r\r\n1.5,2\r\r\n-3,4.75\r\r\n1200.25,6\r\r\n'],
    ['a byte-order mark', '\uFEFFx,y\n1.5,2\n-3,4.75\n1200.25,6\n'],
    ['UTF-16 with a mark', Buffer.concat([Buffer.of(0xff, 0xfe), utf16])],
    ['big-endian UTF-16 without one', Buffer.from(utf16).swap16()],
    ['accounting numbers', 'x,y\n$1.50,2\n(3),475%\n"$1,200.25",+6\n'],
    ['Fortran and typographic numbers', 'x,y\n.15D1,2.\n−3,4.75E+00\n1’200.25,６\n'],
    ['a title and a footnote', 'Survey of 2024\n\nx,y\n1.5,2\n-3,4.75\n1200.25,6\n\nSource: the lab\n'],
    ['a padded title and a total', 'Survey,\n,\nx,y\n1.5,2\n-3,4.75\n1200.25,6\nTotal,12.75\n'],
    ['comments', '# made by, hand\nx,y\n1.5,2\n# 7,8\n-3,4.75\n% checked\n1200.25,6\n'],
    ["NumPy's header", '# x y\n1.5e+00 2e+00\n-3e+00 4.75e+00\n1.20025e+03 6e+00\n'],
    ['a row of units', 'x,y\n(cm),kg\n1.5,2\n-3,4.75\n1200.25,6\n'],
    ['blank rows and a repeated header', 'x,y\n1.5,2\n\n,\nx,y\n-3,4.75\n1200.25,6\n\n\n'],
    ['trailing separators', 'x,y\n1.5,2,\n-3,4.75,\n1200.25,6,\n'],
    ['a margin', ',,\n,x,y\n,1.5,2\n,-3,4.75\n,1200.25,6\n'],
  ])('%s', async (_, content) => {
    const table = await read(content);
    expect([names(table), numbers(table), doubts(table)]).toEqual([['x', 'y'], XY, []]);
    const again = await read(content, table.reading.options);
    expect([names(again), numbers(again)]).toEqual([['x', 'y'], XY]);
  });

  test.each([
    ["R's write.table", '"x" "y"\n"1" 1.5 2\n"2" -3 4.75\n"3" 1200.25 6\n'],
    ["R's write.csv", '"","x","y"\n"a b",1.5,2\n"c",-3,4.75\n"d",1200.25,6\n'],
    ["pandas' index", ',x,y\n0,1.5,2\n4,-3,4.75\n7,1200.25,6\n'],
    ["pandas' numbered columns", ',0,1\n0,1.5,2\n1,-3,4.75\n2,1200.25,6\n'],
    [
      'aligned names of several words',
      'car name    top speed  y\nMazda RX4   1.5        2\nFiat        -3         4.75\nHonda X 5   1200.25    6\n',
    ],
    ['names that begin like comments', 'colour,x,y\n#ff0000,1.5,2\nblue,-3,4.75\n#00ff00,1200.25,6\n'],
    ['a preamble of names and values', 'Year,2024,\n\nname,x,y\na,1.5,2\nb,-3,4.75\nc,1200.25,6\n'],
    ['a title over no header', 'Measured on Monday\n1.5,2\n-3,4.75\n1200.25,6\n'],
  ])('%s', async (_, content) => {
    expect(numbers(await read(content))).toEqual(XY);
  });
});

describe('small tables', () => {
  test.each(['x\n1\n2\n3\n', '1\n2\n3', 'sepal length\n1\n2\n3'])('%j is three points', async (content) => {
    expect(numbers(await read(content))).toEqual([[1, 2, 3]]);
  });

  test('one row is one point', async () => {
    expect(numbers(await read('1,2,3'))).toEqual([[1], [2], [3]]);
    expect(numbers(await read('a,b,c\n1,2,3'))).toEqual([[1], [2], [3]]);
  });

  test('three-digit numbers parted by spaces are not digit groups', async () => {
    expect(numbers(await read('100 200\n300 400\n'))).toEqual([
      [100, 300],
      [200, 400],
    ]);
  });
});

describe('gaps', () => {
  test.each(['', 'NA', 'NaN', '-Inf', '1e999', '?', '#DIV/0!', 'oops'])(
    '%j is not 0, and its row stays',
    async (gap) => {
      for (const content of [`x,y\n1,2\n3,${gap}\n5,6\n`, `y,x\n2,1\n${gap},3\n6,5\n`]) {
        const { columns } = await read(content);
        expect([...columns.find(({ name }) => name === 'y').values]).toEqual([2, NaN, 6]);
      }
    },
  );

  test('a first row with gaps or a word is a row', async () => {
    expect((await read('x,y\nNA,NA\n1,2\n3,4\n')).rowCount).toBe(3);
    expect((await read('x,y\noops,1\n1,2\n3,4\n')).rowCount).toBe(3);
    expect((await read('NA,NA\n1,2\n3,4\n')).rowCount).toBe(3);
  });

  test('rows that only look like units or a total are rows', async () => {
    expect((await read('sex,x,y\nm,NA,NA\nf,1,2\nm,3,4\n')).rowCount).toBe(3);
    expect((await read('grade,x\ngood,1\naverage,2\npoor,3\n')).rowCount).toBe(3);
    expect((await read('grade,x\naverage,1\ngood,2\naverage,3\n')).rowCount).toBe(3);
    expect((await read('grade,x\ngood,1\npoor,3\nTotal,4\nMean,2\n')).rowCount).toBe(2);
  });

  test("pandas' empty cell in a single column is a row", async () => {
    expect(numbers(await read('x\n1\n""\n3\n'))).toEqual([[1, NaN, 3]]);
  });

  test('a word among numbers is pointed out', async () => {
    expect((await read('x,y\n1,2\n3,oops\n5,6\n')).notes.join()).toContain('"oops" on line 3');
  });

  test('a short row of an aligned table gives no numbers, since any could be the absent one', async () => {
    const table = await read('1 2 3.5\n4 6.5\n7 8 9.5\n2 1 0.5\n');
    expect(table.columns.map(({ values }) => values[1])).toEqual([NaN, NaN, NaN]);
  });

  test('lines count skipped lines and line breaks in cells', async () => {
    const table = await read('title\nname,x,y\n"a\nb",1,2\n\nc,3,4\nd,5,6\n');
    expect([0, 1, 2].map(table.lineOf)).toEqual([3, 6, 7]);
  });
});

describe('what the file cannot settle', () => {
  test('1,234 is flagged, and the option decides', async () => {
    const content = 'x,y\n"1,234",5\n"2,500",6\n';
    const guessed = await read(content);
    expect([numbers(guessed)[0], doubts(guessed)]).toEqual([[1234, 2500], ['decimal']]);
    const told = await read(content, { decimal: ',' });
    expect([numbers(told)[0], doubts(told)]).toEqual([[1.234, 2.5], []]);
  });

  test('a decimal mark that shows only far down holds for the whole column', async () => {
    const table = await read(`x;y\n${'1.250;7\n'.repeat(1000)}2,5;8\n`);
    expect(numbers(table)[0].slice(-2)).toEqual([1250, 2.5]);
  });

  test('one name over decimal commas is one column', async () => {
    const table = await read('x\n1,5\n2,25\n3,5\n');
    expect([numbers(table), doubts(table)]).toEqual([[[1.5, 2.25, 3.5]], ['separator']]);
  });

  test('years over other numbers are a header, unless told otherwise', async () => {
    const content = 'country,2019,2020\nChile,1.5,2\nPeru,3,4\n';
    const table = await read(content);
    expect([names(table), doubts(table)]).toEqual([['country', '2019', '2020'], ['header']]);
    expect((await read(content, { header: false })).rowCount).toBe(3);
  });

  test('a legacy code page is guessed and flagged', async () => {
    const western = await read(Buffer.from('Gr\xf6\xdfe,\x80\n1,2\n3,4\n', 'latin1'));
    expect([names(western), doubts(western)]).toEqual([['Größe', '€'], ['encoding']]);
    const cyrillic = Buffer.from('\xe2\xe5\xf1,y\n1,2\n3,4\n', 'latin1');
    expect(names(await read(cyrillic, { encoding: 'cp1251' }))).toEqual(['вес', 'y']);
  });
});

describe('cells and names', () => {
  test('repeated and empty names become unique', async () => {
    expect(names(await read('a,a,,a_2,x3\n1,2,3,4,5\n6,7,8,9,0\n'))).toEqual(['a', 'a_3', 'x3_2', 'a_2', 'x3']);
  });

  test('quotes are undone as Excel and as R write them', async () => {
    const table = await read('t,x\n"a ""b"", c",1\n"d \\"e\\" f",2\n5" nail,3\n');
    expect([0, 1, 2].map((row) => table.cells(row)[0])).toEqual(['a "b", c', 'd "e" f', '5" nail']);
  });

  test('an unclosed quote swallows no rows', async () => {
    const table = await read('t,x\n"a,1\nb,2\n"c",3\n');
    expect(numbers(table)).toEqual([[1, 2, 3]]);
    expect(table.notes.join()).toContain('not closed: line 2');
  });
});

describe('refusals', () => {
  test.each([
    ['', /empty/],
    ['x,y\n', /no rows below/],
    ['x,y\n1,2\n3,4\n5,6,7\n8,9\n', /Line 4 has 3 cells/],
    ['<!DOCTYPE html><html>', /web page/],
    [Buffer.of(0xd0, 0xcf, 0x11, 0xe0, 1), /old Excel workbook/],
    [Buffer.from(Array.from({ length: 256 }, (_, k) => k)), /neither text/],
    ['1,'.repeat(60_000), /limit of 50,000 columns/],
  ])('a file that is no table is refused with the cause (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test('any jumble of telling characters ends in a table that rereads the same, or in a plain message', async () => {
    const piece = fc.constantFrom(...',;\t |"\n\n\r#.-\\é', '1', '25', '1.5', 'x', 'NA', '\n1,2\n');
    const contents = (table) => [names(table), Array.from({ length: table.rowCount }, (_, row) => table.cells(row))];
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 40, size: 'max' }), async (pieces) => {
        const table = await read(pieces.join('')).catch((error) => void expect(error).toBeInstanceOf(InputError));
        if (!table) return;
        expect(table.cells(table.rowCount - 1).length).toBe(table.columns.length);
        expect(contents(await read(pieces.join(''), table.reading.options))).toEqual(contents(table));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

test('a line of units in any language does not take the place of the header above it', async () => {
  const text = 'Nr;Umsatz;Alter;Region\n;EUR;Jahre;\n1;10,5;64;Nord\n2;20,5;42;Nord\n3;30,5;22;Ost\n';
  const table = await readTable({ name: 'report.csv', bytes: new TextEncoder().encode(text) });
  expect(table.columns.map(({ name }) => name)).toEqual(['Nr', 'Umsatz', 'Alter', 'Region']);
  expect([...table.columns[2].values].filter(Number.isFinite)).toEqual([64, 42, 22]);
});
