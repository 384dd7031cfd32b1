/** The two kinds of exercise: a question with lettered answers, and a goal to reach with the controls. */
import { CircleCheck, CircleX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Scene } from './scene';
import type { Question, Verdict } from './questions';
import { markSolved, pin } from './store';

export const LETTERS = 'ABC';

export interface Quiz<Q extends Question = Question> {
  /** Undefined if the points allow no such question. */
  question: Q | undefined;
  chosen?: number;
  solved: boolean;
  choose(answer: number): void;
}

export function useQuiz<Q extends Question>(scene: Scene, pose: (scene: Scene) => Q | undefined): Quiz<Q> {
  const [question] = useState(() => pose(scene));
  const [chosen, setChosen] = useState<number>();
  const [solved, setSolved] = useState(false);
  function choose(answer: number): void {
    setChosen(answer);
    if (!question!.answers[answer].right || solved) return;
    setSolved(true);
    markSolved();
    pin(question!.point);
  }
  return { question, chosen, solved, choose };
}

function Feedback({ verdict }: { verdict?: Verdict }) {
  const Icon = verdict?.right ? CircleCheck : CircleX;
  return (
    <div role="status" aria-label="Feedback">
      {verdict && (
        <p className={verdict.right ? 'feedback right' : 'feedback'}>
          <Icon size={17} aria-hidden />
          <span>
            <b>{verdict.right ? 'Right.' : 'Not yet.'}</b> {verdict.feedback}
          </span>
        </p>
      )}
    </div>
  );
}

export function NoExercise() {
  return <p>These points are too few or too alike for this exercise. Choose others under Data, or go on.</p>;
}

export function Answers({ quiz: { question, chosen, choose }, children }: { quiz: Quiz; children: ReactNode }) {
  if (!question) return <NoExercise />;
  return (
    <>
      {children}
      <div className="answers" role="group" aria-label="Answers">
        {question.answers.map(({ text, right }, i) => (
          <button
            key={i}
            type="button"
            className={chosen === i && right ? 'button right' : 'button'}
            aria-pressed={chosen === i}
            onClick={() => choose(i)}
          >
            {text ?? LETTERS[i]}
          </button>
        ))}
      </div>
      <Feedback verdict={question.answers[chosen ?? -1]} />
    </>
  );
}

/** The feedback goes when the result changes. */
export function Goal({ scene, judge }: { scene: Scene; judge: (scene: Scene) => Verdict }) {
  const [judged, setJudged] = useState<{ scene: Scene; verdict: Verdict }>();
  function check(): void {
    const verdict = judge(scene);
    setJudged({ scene, verdict });
    if (verdict.right) markSolved();
  }
  return (
    <>
      <div className="answers">
        <button type="button" className="button" onClick={check}>
          Check
        </button>
      </div>
      <Feedback verdict={judged?.scene === scene ? judged.verdict : undefined} />
    </>
  );
}
