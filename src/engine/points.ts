/** Row-major coordinates: point i is `data[i * dims]` to `data[i * dims + dims - 1]`. */
export interface Points {
  data: Float64Array;
  dims: number;
}

export const pointCount = ({ data, dims }: Points): number => data.length / dims;
