/** Taking a drawing elsewhere: to the Cluster view, or into a link. */
import type { Work } from '../../project/work';
import { lessonLink } from '../learn/link';
import { reportError } from '../state/jobs';
import { openSource } from '../state/open';
import { PLANE } from '../state/own-result';
import { inform } from '../state/store';
import { titleOf } from './drawing';
import type { Picture } from './picture';

/** With the same settings and centers, and so the same labels. */
export function openInCluster({ drawing, result }: Picture): void {
  const { name, data, columns } = drawing;
  const header = columns.map((column) => `"${titleOf(column).replaceAll('"', '""')}"`).join();
  const lines = Array.from(drawing.keys, (_, row) => `${data[2 * row]},${data[2 * row + 1]}\n`);
  const stem = name === 'Drawing' ? 'drawing' : `${name.replace(/(\.\w+)?(\.gz)?$/, '')}-drawn`;
  const file = new File([`${header}\n`, lines.join('')], `${stem}.csv`);
  const reading = { format: 'text', separator: ',', header: true, skip: 0, decimal: '.' } as const;
  const work: Work = {
    reading,
    points: PLANE,
    peaks: result.analysis.settings,
    selection: result.clusters.selection,
    names: {},
  };
  void openSource({ file, options: reading }, { work });
}

export async function copyLink({ drawing: { data }, result }: Picture): Promise<void> {
  const { settings } = result.analysis;
  const link = lessonLink({ points: { data, dims: 2 }, settings, selection: result.clusters.selection });
  try {
    await navigator.clipboard.writeText(link);
    inform('Link copied. It holds the points themselves, and opens them in Learn.');
  } catch {
    reportError('The browser refused the clipboard, so the link was not copied.');
  }
}
