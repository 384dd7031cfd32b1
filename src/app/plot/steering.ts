import { createContext, use } from 'react';
import type { Steering } from '../state/steering';
import { tableSteering } from '../state/steps';

/** What the plots below it act on: the open table, unless a view with points of its own provides another. */
export const SteeringContext = createContext<Steering>(tableSteering);

export const useSteering = (): Steering => use(SteeringContext);
export const useShowsTable = (): boolean => useSteering() === tableSteering;
