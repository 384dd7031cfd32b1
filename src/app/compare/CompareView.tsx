import type { Dataset, Result } from '../state/store';

export default function CompareView(_props: { dataset: Dataset; result: Result }) {
  return <main className="empty" />;
}
