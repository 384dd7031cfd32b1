import { useLayoutEffect, useRef } from 'react';
import type { Outcome } from '../../engine/methods/method';
import { usePalette } from '../plot/use-palette';

/** A method's square matrix: the higher a value, the stronger the colour. */
export function MatrixPicture({ matrix: { title, size, values } }: { matrix: NonNullable<Outcome['matrix']> }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [colour] = usePalette().clusters;
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.fillStyle = colour;
    context.fillRect(0, 0, size, size);
    const image = context.getImageData(0, 0, size, size);
    for (let i = 0; i < values.length; i++) image.data[4 * i + 3] = 255 * values[i];
    context.putImageData(image, 0, 0);
  }, [size, values, colour]);
  return (
    <figure className="matrix">
      <canvas ref={canvas} width={size} height={size} role="img" aria-label={title} />
      <figcaption className="note">{title}</figcaption>
    </figure>
  );
}
