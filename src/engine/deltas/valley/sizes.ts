/** Beyond this many points the finest scale too is measured on a sample: thinned once, but between these two sizes. */
export const FINEST_SAMPLE = 2 ** 17;
export const LARGEST_SAMPLE = 2 ** 19;
/** The fewest neighbours through which a point finds its stand-in. */
export const LEAST_K = 4;
