import { expect, test } from 'vitest';
import { reasonFor } from './suggestion';

const reason = (clusters, weak, scaled = false) =>
  reasonFor({ clusters, weak, runnersUp: [{ clusters: 3 }] }, 'links', scaled);

test('the reason is one sentence, which admits weak evidence and offers one cluster its best split', () => {
  expect(reason(5, false, true)).toMatch(/^With the columns scaled alike, 5 groups [^.;]+\.$/);
  expect(reason(5, true)).toMatch(/^5 groups [^.]+; the evidence is weak, and the runner-up is 3\.$/);
  expect(reason(1, false)).toMatch(/^No split [^.]+ one cluster; the best split on offer gives 3\.$/);
});
