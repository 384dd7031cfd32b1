/** Menu items that show in the plots what they would do, for as long as they are pointed at. */
import { Item } from '@radix-ui/react-dropdown-menu';
import { type ReactNode, useEffect, useRef } from 'react';
import { formatNumber } from '../../figures/axis';
import { ClusterName } from '../insight/ClusterName';
import { sizesOf } from '../state/sizes';
import type { Result, Step } from '../state/store';
import { trialOf } from '../state/trial';
import { accept, endPreview } from './preview';
import { setEditing } from './store';
import './editing.css';

/** No preview is computed for an item that the pointer only crosses. */
const DWELL_MS = 15;
const LISTED = 300;

interface Props {
  result: Result;
  edit: () => Step;
  children: ReactNode;
  onDone?: () => void;
  className?: string;
}

export function EditItem({ result, edit, children, onDone, className = '' }: Props) {
  const held = useRef<{ timer?: ReturnType<typeof setTimeout>; trial?: Result }>({});
  const trial = (): Result => (held.current.trial ??= trialOf(result, edit()));
  function leave(): void {
    clearTimeout(held.current.timer);
    if (held.current.trial) endPreview();
    held.current = {};
  }
  useEffect(() => leave, [result]);
  return (
    <Item
      className={`menu-item ${className}`}
      onFocus={() => (held.current.timer = setTimeout(() => setEditing({ preview: trial() }), DWELL_MS))}
      onBlur={leave}
      onSelect={() => accept(trial()) && onDone?.()}
    >
      {children}
    </Item>
  );
}

/** All labels, or of very many those whose centers lie nearest to a point in the data view. */
function labelsNear({ clusters: { centers }, plane }: Result, point: number): number[] {
  const labels = Array.from(centers.keys());
  if (labels.length <= LISTED) return labels;
  const gaps = Float64Array.from(centers, (center) =>
    Math.hypot(
      ...plane.coordinates.map(
        ({ values, extent }) => (values[center] - values[point]) / (extent.max - extent.min) || 0,
      ),
    ),
  );
  const farthest = gaps.toSorted()[LISTED - 1];
  return labels.filter((label) => gaps[label] <= farthest).slice(0, LISTED);
}

interface ListProps extends Pick<Props, 'result' | 'onDone'> {
  near: number;
  except?: number;
  edit: (label: number) => Step;
}

/** An item for each cluster. */
export function ClusterItems({ result, near, except, edit, onDone }: ListProps) {
  const [{ centers }, { sizes }] = [result.clusters, sizesOf(result)];
  return (
    <>
      {labelsNear(result, near)
        .filter((label) => label !== except)
        .map((label) => (
          <EditItem key={label} className="cluster-item" result={result} edit={() => edit(label)} onDone={onDone}>
            <span>
              <ClusterName result={result} label={label} />
            </span>
            <small>{formatNumber(sizes[label])}</small>
          </EditItem>
        ))}
      {centers.length > LISTED && <p className="menu-heading">Only the {LISTED} nearest are listed.</p>}
    </>
  );
}
