import { MousePointer2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { CardContext } from '../plot/Hover';
import { titleOf } from './data';
import type { Quantity } from './explanations';
import { PointCard, Readout } from './Readout';
import type { Scene } from './scene';
import { useLearn } from './store';

interface Props {
  scene: Scene;
  /** The text, and the controls below it. */
  children: ReactNode;
  picture: ReactNode;
  /** The shown point's numbers that are listed under the picture: those taught so far. */
  numbers?: Quantity[];
  /** The task is done in the picture. On a narrow screen that then comes right after the task, and the text below. */
  handsOn?: boolean;
}

/** The text speaks of the step's own points, so it says when others are shown. */
function OtherPoints({ scene: { step, data } }: { scene: Scene }) {
  const playing = useLearn((state) => state.place.lesson === 'playground');
  const own = titleOf(step.data);
  if (playing || data.title === own) return null;
  return (
    <p className="note">
      This text was written for “{own}”. The picture shows “{data.title}”, which may behave differently.
    </p>
  );
}

export function Slide({ scene, children, picture, numbers: taught, handsOn }: Props) {
  // Where δ is no distance, it ranks the points alone.
  const numbers = taught?.filter((quantity) => quantity !== 'gamma' || scene.tree.by === 'gamma');
  const card = (point: number) => <PointCard scene={scene} numbers={numbers ?? ['rho', 'delta']} point={point} />;
  return (
    <>
      <section className={handsOn ? 'lesson-text hands-on' : 'lesson-text'} aria-label="Lesson" tabIndex={0}>
        <h2>{scene.step.title}</h2>
        {children}
        <OtherPoints scene={scene} />
      </section>
      <div className="stage">
        <div className="pictures">
          <CardContext value={card}>{picture}</CardContext>
        </div>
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
