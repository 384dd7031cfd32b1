/** What can be done with one cluster. It opens from the cluster's row in the table, or from a dot in either plot. */
import { Content, Item, Label, Portal, Root, Separator, Trigger } from '@radix-ui/react-dropdown-menu';
import { useEffect, useMemo, useRef, useState } from 'react';
import { counted } from '../../table/wording';
import { titleOf } from '../insight/ClusterName';
import { labelOf } from '../state/clusters';
import { type Result, setHover } from '../state/store';
import { trialOf } from '../state/trial';
import { ClusterItems, EditItem } from './EditItems';
import { membersOf, nextPeakOf, withMerge, withNoise, withSplit } from './edits';
import { type OpenMenu, setEditing } from './store';
import { enterSubset } from './subset';

/** Where it has this much room, it opens to the left, and so covers neither the table nor the data view. */
const WIDTH = 330;

interface Props {
  result: Result;
  label: number;
}

function SplitItem({ result, label }: Props) {
  const split = useMemo(() => {
    const peak = nextPeakOf(result, label);
    if (peak === undefined) return undefined;
    const { step, analysis, clusters } = trialOf(result, withSplit(result, peak));
    return { step, size: clusters.sizes[labelOf(analysis, clusters, peak)] };
  }, [result, label]);
  return split ? (
    <EditItem result={result} edit={() => split.step}>
      Split
      <small>Its next best peak takes {counted(split.size, 'point')}</small>
    </EditItem>
  ) : (
    <Item className="menu-item" disabled>
      Split
      <small>It has no other peak</small>
    </Item>
  );
}

function Actions({ result, label, onMerge }: Props & { onMerge: () => void }) {
  const { centers, sizes } = result.clusters;
  const members = (): Int32Array => membersOf(result, label);
  return (
    <>
      <Label className="menu-heading">
        Cluster {titleOf(result, label)} · {counted(sizes[label], 'point')}
      </Label>
      <SplitItem result={result} label={label} />
      {centers.length > 1 && (
        <>
          <Item className="menu-item" onSelect={(event) => (event.preventDefault(), onMerge())}>
            Merge with…
          </Item>
          <EditItem result={result} edit={() => withNoise(result, label)}>
            Make noise
          </EditItem>
        </>
      )}
      <Separator />
      <Item className="menu-item" onSelect={() => setEditing({ asked: { zoomTo: members() } })}>
        Zoom to
      </Item>
      <Item className="menu-item" onSelect={() => setEditing({ lassoed: members() })}>
        Select its rows
      </Item>
      {sizes[label] > 1 && (
        <Item className="menu-item" onSelect={() => enterSubset(members(), label)}>
          Cluster only these<small>Find subclusters in a decision graph of their own</small>
        </Item>
      )}
    </>
  );
}

export default function ClusterMenu({ result, menu: { label, x, y } }: { result: Result; menu: OpenMenu }) {
  const [merging, setMerging] = useState(false);
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const content = useRef<HTMLDivElement>(null);
  useEffect(() => setHover(-1, 'menu'), []);
  // The item that had the focus is gone.
  useEffect(() => void (merging && content.current!.focus()), [merging]);
  function onCloseAutoFocus(event: Event): void {
    event.preventDefault();
    if (document.activeElement !== document.body) return;
    (opener?.isConnected ? opener : document.querySelector<HTMLElement>('.cluster-table'))?.focus();
  }
  return (
    <Root open modal={false} onOpenChange={() => setEditing({ menu: null, preview: null })}>
      <Trigger
        className="menu-anchor"
        style={{ left: x, top: y }}
        tabIndex={-1}
        aria-label={`Cluster ${titleOf(result, label)}`}
      />
      <Portal>
        <Content
          ref={content}
          className="menu cluster-menu"
          side={x > WIDTH ? 'left' : 'bottom'}
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={onCloseAutoFocus}
        >
          {merging ? (
            <>
              <Label className="menu-heading">Merge cluster {titleOf(result, label)} with</Label>
              <ClusterItems
                result={result}
                near={result.clusters.centers[label]}
                except={label}
                edit={(other) => withMerge(result, label, other)}
              />
            </>
          ) : (
            <Actions result={result} label={label} onMerge={() => setMerging(true)} />
          )}
        </Content>
      </Portal>
    </Root>
  );
}
