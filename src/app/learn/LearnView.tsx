import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useEffect } from 'react';
import { SteeringContext } from '../plot/steering';
import { LESSONS } from './curriculum';
import { LessonBar } from './LessonBar';
import { followLinks, goTo, move, placeBeside } from './navigation';
import { lessonSteering, type Place, useLearn } from './store';
import './learn.css';
import './pictures/pictures.css';
import './projector.css';

/** A presenter's clicker sends the page keys, which therefore work even in a field. */
function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (target.closest('dialog, [role=menu]')) return;
  const [back, on] = target.closest('input, select') ? [[], []] : [['ArrowLeft'], ['ArrowRight']];
  const direction = [...back, 'PageUp'].includes(event.key) ? -1 : [...on, 'PageDown'].includes(event.key) ? 1 : 0;
  if (direction === 0) return;
  event.preventDefault();
  move(direction);
}

function Stepper({ place }: { place: Place }) {
  const { steps } = LESSONS[place.lesson];
  const next = placeBeside(place, 1);
  return (
    <nav className="stepper" aria-label="Steps">
      <button type="button" className="button" disabled={!placeBeside(place, -1)} onClick={() => move(-1)}>
        <ArrowLeft size={15} aria-hidden />
        Back
      </button>
      <span>
        {steps.map(({ title }, step) => (
          <button
            key={title}
            type="button"
            className="step-dot"
            title={title}
            aria-label={`Step ${step + 1}: ${title}`}
            aria-current={step === place.step ? 'step' : undefined}
            onClick={() => goTo({ ...place, step })}
          />
        ))}
      </span>
      <button type="button" className="button primary" disabled={!next} onClick={() => move(1)}>
        Next
        <ArrowRight size={15} aria-hidden />
      </button>
    </nav>
  );
}

export default function LearnView() {
  const scene = useLearn((state) => state.scene);
  const place = useLearn((state) => state.place);
  const visit = useLearn((state) => state.visit);
  const refusal = useLearn((state) => state.refusal);
  useEffect(() => followLinks(), []);
  // On a narrow screen, the last step was read to its end.
  useEffect(() => void scrollTo(0, 0), [visit]);
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  if (refusal) {
    return (
      <main className="empty learn-refusal">
        <p role="alert">{refusal}</p>
        <button type="button" className="button primary" onClick={() => goTo(place)}>
          Go to the lessons
        </button>
      </main>
    );
  }
  if (!scene) return <main className="empty" aria-busy />;
  return (
    <main className="learn" aria-busy={false}>
      <LessonBar />
      <p className="unseen" aria-live="polite">
        {LESSONS[place.lesson].title}, step {place.step + 1}: {scene.step.title}
      </p>
      <SteeringContext value={lessonSteering}>
        <scene.step.Slide key={visit} scene={scene} />
      </SteeringContext>
      <Stepper place={place} />
    </main>
  );
}
