/** Kernels of the DBSCAN family. */
export function noDbscanKernel(): void {}
