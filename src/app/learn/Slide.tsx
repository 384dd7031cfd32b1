import { MousePointer2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Quantity } from './explanations';
import { Readout } from './Readout';
import type { Scene } from './scene';

interface Props {
  scene: Scene;
  /** The text, and the controls below it. */
  children: ReactNode;
  picture: ReactNode;
  /** The shown point's numbers that are listed under the picture: those taught so far. */
  numbers?: Quantity[];
}

export function Slide({ scene, children, picture, numbers }: Props) {
  return (
    <>
      <section className="lesson-text" aria-label="Lesson" tabIndex={0}>
        <h2>{scene.step.title}</h2>
        {children}
      </section>
      <div className="stage">
        <div className="pictures">{picture}</div>
        {numbers && <Readout scene={scene} numbers={numbers} />}
      </div>
    </>
  );
}

export function TryIt({ children }: { children: ReactNode }) {
  return (
    <p className="try-it">
      <MousePointer2 size={15} aria-hidden />
      <span>{children}</span>
    </p>
  );
}
