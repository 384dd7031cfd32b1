import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { METHODS } from './registry';
import { describeDefault, describeInput, describeKind, describeLimit, QUOTED_DIMS } from './wording';

const PAGE = 'docs/parameters.md';
const COMMAND = 'npx vitest run registry-manual --update';

const table = (heading, rows) =>
  [heading, heading.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

const overview = table(
  ['method', 'when to use it', 'takes', ...QUOTED_DIMS.map((dims) => `most points, ${dims} columns`)],
  METHODS.map((method) => [
    `\`${method.name}\``,
    (method.experimental ? 'Experimental. ' : '') + method.use,
    describeInput(method),
    ...QUOTED_DIMS.map((dims) => describeLimit(method, dims)),
  ]),
);

const sectionOf = ({ name, title, citation, parameters }) => [
  `## \`${name}\``,
  `${title}. From ${citation.replace(/\.$/, '')}.`,
  table(
    ['parameter', 'takes', 'default', 'meaning'],
    Object.entries(parameters).map(([key, each]) => [
      `\`${key}\``,
      describeKind(each),
      describeDefault(each),
      each.about,
    ]),
  ),
];

test(`${PAGE} says what the registry holds (to rewrite it: ${COMMAND})`, async () => {
  const page = [
    '# Methods and their parameters',
    `This page is generated from \`src/engine/methods/registry.ts\` by \`${COMMAND}\`.
[Compare](compare.md) shows how to run a method.`,
    `A distance is in the units of the scaled points. The most points are what a method finishes in about a minute with
its defaults; more are refused, with an offer of a sample. From 4 columns on, most limits are lower under the manhattan
and chebyshev metrics.`,
    overview,
    ...METHODS.flatMap(sectionOf),
  ].join('\n\n');
  const formatted = await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' });
  await expect(formatted).toMatchFileSnapshot(`../../../${PAGE}`);
});
