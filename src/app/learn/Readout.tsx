/** Numbers that explain themselves when they are pointed at or focused. */
import { Fragment } from 'react';
import { NumberField } from '../controls/NumberField';
import { colourOf, usePalette } from '../plot/use-palette';
import { useStore } from '../state/store';
import { QUANTITIES, type Quantity, titleOf } from './explanations';
import type { Scene } from './scene';
import { ask, pin, useLearn, useShownPoint } from './store';

export const ALL_NUMBERS: Quantity[] = ['rho', 'parent', 'delta', 'gamma', 'cluster'];

interface Props {
  scene: Scene;
  quantity: Quantity;
  point: number;
  titled?: boolean;
  /** Goes before the number, and stays on its line. */
  symbol?: string;
}

export function Figure({ scene, quantity, point, titled, symbol }: Props) {
  const palette = usePalette();
  const show = (): void => ask({ quantity, point });
  return (
    <button
      type="button"
      className={titled ? 'figure titled' : 'figure'}
      onPointerEnter={show}
      onFocus={show}
      onClick={show}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && ask(null)}
      onBlur={() => ask(null)}
    >
      {titled && <span>{titleOf(scene, quantity)} </span>}
      {symbol && `${symbol} = `}
      {quantity === 'cluster' && (
        <i className="swatch" style={{ background: colourOf(scene.result, palette, point) }} />
      )}
      <b>{QUANTITIES[quantity].value(scene, point)}</b>
    </button>
  );
}

const Why = ({ scene, quantity, point }: Props) => (
  <>
    <b>Point {point}.</b> {QUANTITIES[quantity].why(scene, point)}
  </>
);

/** What the plots' hover card holds in a lesson. */
export function PointCard({ scene, numbers, point }: { scene: Scene; numbers: Quantity[]; point: number }) {
  return (
    <>
      <b>Point {point}</b>
      {numbers.map((quantity) => (
        <Fragment key={quantity}>
          <dl>
            <dt>{titleOf(scene, quantity)}</dt>
            <dd>{QUANTITIES[quantity].value(scene, point)}</dd>
          </dl>
          <p className="meaning">{QUANTITIES[quantity].brief(scene, point)}</p>
        </Fragment>
      ))}
    </>
  );
}

export function Readout({ scene, numbers }: { scene: Scene; numbers: Quantity[] }) {
  const point = useShownPoint();
  const asked = useLearn((state) => state.asked);
  const pointedAt = useStore((state) => state.hover !== null);
  const last = scene.points.length - 1;
  return (
    <section className="readout" aria-label="The point’s numbers">
      <div>
        <NumberField label="Point" value={point} min={0} integer onChange={(each) => pin(Math.min(last, each))} />
        {numbers.map((quantity) => (
          <Figure key={quantity} scene={scene} quantity={quantity} point={point} titled />
        ))}
      </div>
      <div className="why">
        <p className={asked || pointedAt ? 'working' : undefined}>
          <span aria-live="polite">{asked && <Why scene={scene} {...asked} />}</span>
          {/* Not announced: it changes with every move of the pointer. */}
          {!asked &&
            (pointedAt ? (
              <Why scene={scene} quantity={numbers.at(-1)!} point={point} />
            ) : (
              <span className="muted">Point at a dot or an underlined number to see the working.</span>
            ))}
        </p>
      </div>
    </section>
  );
}
