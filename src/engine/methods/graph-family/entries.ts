import type { Method } from '../method';

export const GRAPH_FAMILY: Method[] = [];
