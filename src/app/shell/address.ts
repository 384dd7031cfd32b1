/** Chooses the view that a page starts in. A hash that starts with #learn is a link to a lesson, and a reload keeps the view. */
import { isReload, recall, remember } from '../saved/tab';
import { showView, useStore } from '../state/store';

const isLesson = (): boolean => location.hash.startsWith('#learn');

export function followAddress(): void {
  const left = isReload() && recall('view');
  if (left === 'compare' || left === 'draw' || left === 'learn') showView(left);
  const follow = (): void => void (isLesson() && showView('learn'));
  follow();
  remember(useStore.getState().view, 'view');
  addEventListener('hashchange', follow);
  useStore.subscribe(({ view }, before) => {
    if (view === before.view) return;
    remember(view, 'view');
    if (before.view === 'learn' && isLesson())
      history.replaceState(history.state, '', location.pathname + location.search);
  });
}
