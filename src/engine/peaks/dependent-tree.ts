/** What density peaks knows of every point, in point order. */
export interface DependentTree {
  rho: Float64Array;
  /** Distance to the parent; Infinity for the densest point. */
  delta: Float64Array;
  /** The nearest denser point; −1 for the densest point. */
  parent: Int32Array;
}
