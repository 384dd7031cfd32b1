/** Keeps the view and the address in step: a hash that starts with #learn is a link to a lesson. */
import { showView, useStore } from '../state/store';

const isLesson = (): boolean => location.hash.startsWith('#learn');

export function followAddress(): void {
  const follow = (): void => void (isLesson() && showView('learn'));
  follow();
  addEventListener('hashchange', follow);
  useStore.subscribe(({ view }, before) => {
    if (before.view === 'learn' && view !== 'learn' && isLesson())
      history.replaceState(history.state, '', location.pathname + location.search);
  });
}
