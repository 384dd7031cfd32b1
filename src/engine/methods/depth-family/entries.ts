import type { Method } from '../method';

export const DEPTH_FAMILY: Method[] = [];
