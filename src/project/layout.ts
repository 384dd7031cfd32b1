/** The UMAP layout, as a project and the browser's storage keep it beside the work whose points it places. */
export interface StoredLayout {
  /** x and y for each point. */
  places: Float32Array;
  /** Whether the data view showed it. */
  shown: boolean;
}

export const placesFit = (places: unknown, points: number): places is Float32Array =>
  places instanceof Float32Array && places.length === 2 * points && places.every(Number.isFinite);
