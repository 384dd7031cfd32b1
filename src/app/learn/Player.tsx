import { Pause, Play, RotateCcw } from 'lucide-react';
import { useEffect, useState } from 'react';

export interface Playback {
  /** From 0 to 1. */
  progress: number;
  playing: boolean;
  seek(progress: number, play?: boolean): void;
}

const prefersStill = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** Plays once by itself, and again when `subject` changes. With reduced motion it starts at its end. */
export function usePlayback(seconds: number, subject?: unknown): Playback {
  const start = { subject, progress: prefersStill() ? 1 : 0, playing: !prefersStill() };
  const [held, setHeld] = useState(start);
  if (held.subject !== subject) setHeld(start);
  const { progress, playing } = held.subject === subject ? held : start;
  useEffect(() => {
    if (!playing) return;
    let before: number | undefined;
    let frame = requestAnimationFrame(function advance(now) {
      const passed = (now - (before ?? now)) / 1000 / seconds;
      before = now;
      setHeld((last) => ({
        ...last,
        progress: Math.min(1, last.progress + passed),
        playing: last.playing && last.progress + passed < 1,
      }));
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing, seconds]);
  return { progress, playing, seek: (progress, playing = false) => setHeld({ subject, progress, playing }) };
}

/** The slider has `steps` steps. */
export function Player({ label, playback, steps }: { label: string; playback: Playback; steps: number }) {
  const { progress, playing, seek } = playback;
  const [Icon, action] = playing ? [Pause, 'Pause'] : progress < 1 ? [Play, 'Play'] : [RotateCcw, 'Replay'];
  return (
    <div className="player">
      <button type="button" className="button" onClick={() => seek(progress < 1 ? progress : 0, !playing)}>
        <Icon size={14} aria-hidden />
        {action}
      </button>
      <input
        type="range"
        aria-label={label}
        min={0}
        max={steps}
        value={Math.round(progress * steps)}
        onChange={(event) => seek(event.target.valueAsNumber / steps)}
      />
    </div>
  );
}
