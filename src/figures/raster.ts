/**
 * Draws any number of points without a GPU. `project` notes, once for a view, which point owns each pixel and how
 * crowded it is; `paint` then colours the pixels, at a cost that does not depend on the number of points.
 */

/** Coordinates, and the line that takes them to pixels: pixel = value · factor + offset. */
export interface Projection {
  values: Float64Array;
  factor: number;
  offset: number;
}

/** The bits of a 32-bit float above those of 1 are nearly proportional to its logarithm. */
const BITS_OF_ONE = 0x3f800000;

/** In CSS pixels. A dot below the legible radius is too small for the eye to tell its colour. */
const [LEGIBLE_RADIUS, LARGEST_RADIUS] = [1.25, 3.4];

/** The fewer the points, the larger the dots. They stay legible until they would cover the whole plot. */
function dotRadius(pixelsPerPoint: number, density: number): number {
  const least = Math.min(LEGIBLE_RADIUS * density, Math.sqrt(pixelsPerPoint / Math.PI));
  return Math.max(least, Math.min(LARGEST_RADIUS * density, Math.sqrt(0.05 * pixelsPerPoint)));
}

export class Raster {
  /** For each pixel, the number of points in it and the key of the last. One more cell takes those out of sight. */
  cells: Int32Array;
  /** For each pixel, how many dots cover it, and the key of the point whose dot covers it most. */
  private readonly ink: Float32Array;
  private readonly owner: Int32Array;
  private readonly ownerCover: Float32Array;
  /** For each inked pixel: its index, its owner's key and its opacity. */
  private readonly inked: Int32Array;
  private inkedLength = 0;

  /** `density` is the number of these pixels to a CSS pixel. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly density: number,
  ) {
    const pixels = width * height;
    this.cells = new Int32Array(pixels * 2 + 2);
    this.ink = new Float32Array(pixels);
    this.owner = new Int32Array(pixels);
    this.ownerCover = new Float32Array(pixels);
    this.inked = new Int32Array(pixels * 3);
  }

  /**
   * `keyOf[point]` is where `paint` will look up that point's label. Points that are not finite are not drawn; the
   * others must lie within 2^31 pixels of the plot.
   */
  project(x: Projection, y: Projection, keyOf: Int32Array): void {
    this.show(this.count(this.cells.fill(0), x, y, keyOf));
  }

  /** The second half of `project`, for cells that were counted in another way. */
  show(cells: Int32Array): void {
    this.cells = cells;
    let visible = 0;
    for (let cell = 0; cell < cells.length - 2; cell += 2) visible += cells[cell];
    const radius = dotRadius((this.width * this.height) / (visible + 1), this.density);
    if (radius < 0.7) this.inkPixels();
    else this.inkDots(radius);
    this.listInked(Math.min(0.7, 0.3 + (0.3 * radius) / this.density));
  }

  /** `colours[label + 1]` is a label's colour. Pixels without ink are not touched. */
  paint(pixels: Int32Array, labelAt: Int32Array, colours: Int32Array): void {
    const { inked, inkedLength } = this;
    for (let i = 0; i < inkedLength; i += 3) pixels[inked[i]] = colours[labelAt[inked[i + 1]] + 1] | inked[i + 2];
  }

  /** After `paint`: leaves a quarter of the opacity to the pixels whose key is flagged. */
  dim(pixels: Int32Array, flagAt: Uint8Array): void {
    const { inked, inkedLength } = this;
    for (let i = 0; i < inkedLength; i += 3) {
      if (flagAt[inked[i + 1]]) pixels[inked[i]] = (pixels[inked[i]] & 0xffffff) | ((inked[i + 2] >>> 26) << 24);
    }
  }

  /** The key of the point drawn nearest to a place, within a radius, both in CSS pixels; or −1. */
  keyNear(cssX: number, cssY: number, cssRadius: number): number {
    const { cells, width, height } = this;
    const [x, y, radius] = [cssX, cssY, cssRadius].map((length) => Math.floor(length * this.density));
    let nearest = -1;
    let least = radius * radius;
    for (let row = Math.max(0, y - radius); row <= Math.min(height - 1, y + radius); row++) {
      for (let column = Math.max(0, x - radius); column <= Math.min(width - 1, x + radius); column++) {
        const cell = 2 * (row * width + column);
        const d2 = (column - x) ** 2 + (row - y) ** 2;
        if (cells[cell] > 0 && d2 < least) [nearest, least] = [cells[cell + 1], d2];
      }
    }
    return nearest;
  }

  /** The first half of `project`: adds a range of the points to `cells`. */
  count(cells: Int32Array, x: Projection, y: Projection, keyOf: Int32Array, from = 0, to = keyOf.length): Int32Array {
    const { width, height } = this;
    const { values: xs, factor: xFactor, offset: xOffset } = x;
    const { values: ys, factor: yFactor, offset: yOffset } = y;
    // Points out of sight are counted in a spare cell: a branch here would be mispredicted at every zoom.
    const spare = cells.length - 2;
    for (let point = from; point < to; point++) {
      // NaN and Infinity are cut to 0, and so end at −1.
      const column = ((xs[point] * xFactor + xOffset + 1) | 0) - 1;
      const row = ((ys[point] * yFactor + yOffset + 1) | 0) - 1;
      const inside = ~((column | row | (width - 1 - column) | (height - 1 - row)) >> 31);
      const cell = (((Math.imul(row, width) + column) << 1) & inside) | (spare & ~inside);
      cells[cell]++;
      cells[cell + 1] = keyOf[point];
    }
    return cells;
  }

  private inkPixels(): void {
    const { cells, ink, owner } = this;
    for (let pixel = 0; pixel < ink.length; pixel++) {
      ink[pixel] = cells[2 * pixel];
      owner[pixel] = cells[2 * pixel + 1];
    }
  }

  private inkDots(radius: number): void {
    const { cells, ink, owner, ownerCover, width, height } = this;
    const reach = Math.ceil(radius - 0.5);
    const side = 2 * reach + 1;
    const stamp = Float32Array.from({ length: side * side }, (_, i) => {
      return radius + 0.5 - Math.hypot((i % side) - reach, Math.floor(i / side) - reach);
    });
    ink.fill(0);
    ownerCover.fill(0);
    for (let at = 0; at < ink.length; at++) {
      const points = cells[2 * at];
      if (points === 0) continue;
      const x = at % width;
      const y = (at - x) / width;
      for (let dy = Math.max(-reach, -y); dy <= reach && y + dy < height; dy++) {
        for (let dx = Math.max(-reach, -x); dx <= reach && x + dx < width; dx++) {
          const cover = stamp[(dy + reach) * side + dx + reach];
          if (cover <= 0) continue;
          const pixel = at + dy * width + dx;
          ink[pixel] += cover < 1 ? cover * points : points;
          if (cover <= ownerCover[pixel]) continue;
          ownerCover[pixel] = cover;
          owner[pixel] = cells[2 * at + 1];
        }
      }
    }
  }

  /** Opacity rises with the logarithm of the ink, from a lone dot, at `faintest` or more, to the most crowded pixel. */
  private listInked(faintest: number): void {
    const { ink, owner, inked } = this;
    const bits = new Int32Array(ink.buffer);
    let most = BITS_OF_ONE + 1;
    for (let pixel = 0; pixel < bits.length; pixel++) if (bits[pixel] > most) most = bits[pixel];
    const doublings = (most - BITS_OF_ONE) / 2 ** 23;
    const lone = 255 * Math.max(faintest, 0.9 - 0.09 * doublings);
    const slope = (255 - lone) / (most - BITS_OF_ONE);
    let length = 0;
    for (let pixel = 0; pixel < bits.length; pixel++) {
      if (bits[pixel] === 0) continue;
      const above = bits[pixel] - BITS_OF_ONE;
      inked[length++] = pixel;
      inked[length++] = owner[pixel];
      inked[length++] = (above < 0 ? lone * ink[pixel] : lone + slope * above) << 24;
    }
    this.inkedLength = length;
  }
}
