/** Which axes of the decision graph are logarithmic: as the result opens, unless the user has switched one. */
import { useMemo } from 'react';
import { prepareLogAxis } from '../../figures/axis';
import { LINEAR, type LogAxes } from '../../figures/decision-scales';
import { useShowsTable } from '../plot/steering';
import { pagePauses } from '../state/slices';
import { getState, type Result, setState, type State, useStore } from '../state/store';

export const logAxesOf = ({ logAxes = LINEAR }: Result, switched: State['logAxes']): LogAxes => ({
  ...logAxes,
  ...switched,
});

/** The axes, and a function that switches one. A lesson or a drawing leaves the table's axes alone. */
export function useLogAxes(result: Result): [LogAxes, (axis: keyof LogAxes) => void] {
  const field = useShowsTable() ? 'logAxes' : 'ownLogAxes';
  const switched = useStore((state) => state[field]);
  const { rho, delta } = logAxesOf(result, switched);
  const axes = useMemo(() => ({ rho, delta }), [rho, delta]);
  async function switchAxis(axis: keyof LogAxes): Promise<void> {
    const { tree, extents } = result.analysis;
    if (!axes[axis]) await prepareLogAxis(tree[axis], extents[axis], pagePauses());
    setState({ [field]: { ...getState()[field], [axis]: !axes[axis] } });
  }
  return [axes, (axis) => void switchAxis(axis)];
}
