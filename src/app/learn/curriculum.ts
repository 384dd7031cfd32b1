import { centers } from './lessons/centers';
import { cutoff } from './lessons/cutoff';
import { density } from './lessons/density';
import { graph } from './lessons/graph';
import { labels } from './lessons/labels';
import { links } from './lessons/links';
import { noise } from './lessons/noise';
import { parent } from './lessons/parent';
import { path } from './lessons/path';
import { playground } from './lessons/playground';
import { speed } from './lessons/speed';
import { valley } from './lessons/valley';
import type { LessonId } from './link';
import type { Lesson } from './scene';

/** Links name a step by its number, so a new step goes at the end of its lesson. */
export const LESSONS: Record<LessonId, Lesson> = {
  density,
  parent,
  graph,
  centers,
  labels,
  noise,
  cutoff,
  path,
  valley,
  links,
  speed,
  playground,
};
