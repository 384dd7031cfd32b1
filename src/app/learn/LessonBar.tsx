import { Check, Link, Presentation } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { type SampleId, SAMPLES } from '../samples/catalogue';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu';
import { showView } from '../state/store';
import { LESSONS } from './curriculum';
import type { Swap } from './data';
import { LESSON_IDS } from './link';
import { copyLink, goTo, swapData } from './navigation';
import { toggleProjector, useLearn } from './store';

const OFFERED = (Object.keys(SAMPLES) as SampleId[]).filter((id) => id !== 'million');

function DataMenu() {
  const swap = useLearn((state) => state.swap);
  // A drawing stays on offer while a sample is tried.
  const [drawing, setDrawing] = useState<Swap>();
  if (swap && 'points' in swap && swap !== drawing) setDrawing(swap);
  return (
    <Menu label="Data">
      <MenuItem title="Each lesson’s own" about="Chosen to show its point." onSelect={() => swapData(null)} />
      {drawing && <MenuItem title="The linked drawing" onSelect={() => swapData(drawing)} />}
      <MenuItem title="Draw your own…" about="Then open the drawing’s link." onSelect={() => showView('draw')} />
      <MenuSeparator />
      {OFFERED.map((sample) => (
        <MenuItem key={sample} title={SAMPLES[sample].title} onSelect={() => swapData({ sample })} />
      ))}
    </Menu>
  );
}

export function LessonBar() {
  const current = useLearn((state) => state.place.lesson);
  const solved = useLearn((state) => state.solved);
  const projector = useLearn((state) => state.projector);
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    list.current!.children[LESSON_IDS.indexOf(current)].scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [current]);
  return (
    <div className="lesson-bar">
      <nav ref={list} aria-label="Lessons">
        {LESSON_IDS.map((lesson, i) => (
          <button
            key={lesson}
            type="button"
            title={LESSONS[lesson].title}
            aria-label={LESSONS[lesson].title + (solved.includes(lesson) ? ', solved' : '')}
            aria-current={lesson === current ? 'true' : undefined}
            onClick={() => goTo({ lesson, step: 0 })}
          >
            <i className={solved.includes(lesson) ? 'solved' : undefined}>
              {solved.includes(lesson) ? <Check size={12} strokeWidth={3} /> : i + 1}
            </i>
            <span>{LESSONS[lesson].title}</span>
          </button>
        ))}
      </nav>
      <DataMenu />
      <button type="button" className="button" aria-label="Copy link" title="Copy link" onClick={() => void copyLink()}>
        <Link size={15} aria-hidden />
        <span>Copy link</span>
      </button>
      <button
        type="button"
        className="button"
        aria-label="Projector"
        title="Projector"
        aria-pressed={projector}
        onClick={toggleProjector}
      >
        <Presentation size={15} aria-hidden />
        <span>Projector</span>
      </button>
    </div>
  );
}
