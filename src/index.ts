/** The library. What is exported here is promised to later releases. */
export { type AssignOptions, densityPeaks, type DensityPeaks, type DensityPeaksOptions } from './library/density-peaks';
export { cluster, type Clustering, type ClusterOptions } from './library/cluster';
export { livePeaks, type LivePeaks } from './library/live-peaks';
