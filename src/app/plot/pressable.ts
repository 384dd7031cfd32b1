import type { KeyboardEvent } from 'react';

/** Makes a part of a plot a button that is pressed while its choice is in force. */
export const pressable = (label: string, pressed: boolean, onPress: () => void) => ({
  role: 'button',
  tabIndex: 0,
  'aria-label': label,
  'aria-pressed': pressed,
  onClick: onPress,
  onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onPress();
  },
});
