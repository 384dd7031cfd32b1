import { useEffect, useRef, useState } from 'react';
import { formatNumber } from '../../figures/axis';
import { useDescriptions } from '../insight/use-descriptions';
import { colourOf, usePalette } from '../plot/use-palette';
import { useSize } from '../plot/use-size';
import { labelOf, rowOf } from '../state/clusters';
import { sizesOf } from '../state/sizes';
import { nameCluster } from '../state/steps';
import { type Result, setHover, useStore } from '../state/store';
import { MenuButton } from './MenuButton';
import { openMenuAtHover } from './store';

const ROW_HEIGHT = 24;
/** The name takes the rest. */
const COLUMN_WIDTHS = [64, undefined, 70, 34, 52, 80, 64, 68];
/** A browser cannot scroll through a taller list. */
const LISTED = 500_000;

interface NameProps {
  cluster: number;
  row: number;
  name?: string;
  description?: string;
}

function NameField({ cluster, row, name = '', description }: NameProps) {
  const ref = useRef<HTMLInputElement>(null);
  // Undo changes the name too. A new field in this one's place would lose the focus.
  useEffect(() => void (ref.current!.value = name), [name]);
  const commit = (): void => void (ref.current!.value !== name && nameCluster(row, ref.current!.value));
  return (
    <input
      ref={ref}
      className={description ? 'cluster-name described' : 'cluster-name'}
      aria-label={`Name of cluster ${cluster}`}
      placeholder={description || 'add name'}
      title={description ? `${description}. Type to name it, or press → to take these words.` : undefined}
      defaultValue={name}
      maxLength={200}
      onBlur={commit}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = name;
        if (key === 'ArrowRight' && !currentTarget.value) currentTarget.value = description ?? '';
        if (key === 'Enter') commit();
        if (key === 'Enter' || key === 'Escape') currentTarget.select();
      }}
    />
  );
}

/** Only the rows in sight are rendered: a careless drag can select a million centers. */
export function ClusterTable({ result }: { result: Result }) {
  const { analysis, clusters } = result;
  const { centers } = clusters;
  const { sizes, noise, total } = sizesOf(result);
  const { names } = result.step;
  const descriptions = useDescriptions(result);
  const palette = usePalette();
  const hovered = useStore(({ hover }) => hover && labelOf(analysis, clusters, hover.point));
  const [ref, size] = useSize();
  const [scrolled, setScrolled] = useState(0);

  const listed = Math.min(centers.length, LISTED);
  const inSight = Math.ceil((size?.height ?? 0) / ROW_HEIGHT) + 1;
  const first = Math.max(0, Math.min(Math.floor(scrolled / ROW_HEIGHT), listed - inSight));
  const shown = Array.from(centers.subarray(first, Math.min(listed, first + inSight)));
  const largest = Math.max(noise, ...sizes.subarray(0, 1000));

  const sizeCells = (count: number, colour: string) => (
    <>
      <td>{formatNumber(count)}</td>
      <td className="share">
        <i style={{ width: `${Math.min(100, (100 * count) / largest)}%`, background: colour }} />
      </td>
      <td>{((100 * count) / total).toFixed(1)}%</td>
    </>
  );
  return (
    <div
      className="scroller cluster-table"
      ref={ref}
      tabIndex={0}
      onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
    >
      <table aria-label="Clusters" aria-rowcount={listed + 1} onPointerLeave={() => setHover(-1, 'table')}>
        <colgroup>
          {COLUMN_WIDTHS.map((width, i) => (
            <col key={i} style={{ width }} />
          ))}
        </colgroup>
        <thead>
          <tr>
            <th>Cluster</th>
            <th className="name">Name</th>
            <th>{analysis.weights ? 'Weight' : 'Size'}</th>
            <th colSpan={2}>Share</th>
            <th>Center row</th>
            <th>ρ</th>
            <th>δ</th>
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />
          {shown.map((center, i) => {
            const cluster = first + i;
            const row = rowOf(analysis, center);
            const colour = colourOf(result, palette, center);
            return (
              <tr
                key={cluster}
                className={cluster === hovered ? 'hovered' : undefined}
                onPointerEnter={() => setHover(center, 'table')}
              >
                <th scope="row" onContextMenu={openMenuAtHover}>
                  <MenuButton cluster={cluster} colour={colour} isFirst={i === 0} />
                </th>
                <td className="name">
                  <NameField
                    key={row}
                    cluster={cluster}
                    row={row}
                    name={names[row]}
                    description={descriptions?.[cluster]}
                  />
                </td>
                {sizeCells(sizes[cluster], colour)}
                <td>{row}</td>
                <td>{formatNumber(analysis.tree.rho[center])}</td>
                <td>{formatNumber(analysis.tree.delta[center])}</td>
              </tr>
            );
          })}
          <tr aria-hidden style={{ height: (listed - first - shown.length) * ROW_HEIGHT }} />
          {noise > 0 && (
            <tr onPointerEnter={() => setHover(-1, 'table')}>
              <th scope="row">
                <i className="swatch" style={{ background: palette.noise }} />
                noise
              </th>
              <td />
              {sizeCells(noise, palette.noise)}
              <td />
              <td />
              <td />
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
