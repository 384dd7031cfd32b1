/** Which axes of the decision graph are logarithmic: as the result opens, unless the user has switched one. */
import { useMemo } from 'react';
import { LINEAR, type LogAxes } from '../../figures/decision-scales';
import { getState, type Result, setState, type State, useStore } from '../state/store';

export const logAxesOf = ({ logAxes = LINEAR }: Result, switched: State['logAxes']): LogAxes => ({
  ...logAxes,
  ...switched,
});

export function useLogAxes(result: Result): LogAxes {
  const switched = useStore((state) => state.logAxes);
  const { rho, delta } = logAxesOf(result, switched);
  return useMemo(() => ({ rho, delta }), [rho, delta]);
}

export const setLog = (axis: keyof LogAxes, log: boolean): void =>
  setState({ logAxes: { ...getState().logAxes, [axis]: log } });
