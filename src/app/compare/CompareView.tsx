import { useLayoutEffect, useState } from 'react';
import { classColumns } from '../../table/classes';
import { useInsight } from '../insight/store';
import { StatusBar } from '../shell/StatusBar';
import { type Dataset, type Result, useStore } from '../state/store';
import { CompareSidebar } from './CompareSidebar';
import { addMethod, entriesOf, removeMethod } from './entries';
import { Plots } from './Plots';
import { keepCompared, useRuns } from './runner';
import { ScoreTable } from './ScoreTable';
import './compare.css';

export default function CompareView({ dataset, result }: { dataset: Dataset; result: Result }) {
  const slots = useRuns((runs) => runs.slots);
  const recomputing = useStore((state) => state.activity !== null);
  const [wanted, select] = useState(0);
  const selected = Math.min(wanted, slots.length - 1);

  useLayoutEffect(() => {
    const { columns } = dataset.info;
    // The choice is shared with the scores of the Cluster view.
    const { classColumn = classColumns(columns).find((c) => columns[c].role === 'class') } = useInsight.getState();
    return keepCompared(dataset, classColumn ?? undefined);
  }, [dataset]);

  function add(method: string): void {
    select(entriesOf(result).length);
    addMethod(method);
  }
  function remove(at: number): void {
    if (at < selected) select(selected - 1);
    removeMethod(at);
  }

  const shared = { dataset, result, slots, selected };
  return (
    <>
      <main className="compare-view" aria-busy={recomputing}>
        <CompareSidebar {...shared} onSelect={select} />
        <Plots {...shared} onSelect={select} onAdd={add} onRemove={remove} />
        <ScoreTable {...shared} />
      </main>
      <StatusBar result={result} />
    </>
  );
}
