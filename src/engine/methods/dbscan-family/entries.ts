import type { Method } from '../method';

export const DBSCAN_FAMILY: Method[] = [];
