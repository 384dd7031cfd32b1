/** Kernels of the approximate neighbour graph. */
export function noProjectionKernel(): void {}
