/** Radix's parts of a menu. They are a tenth of the first screen's script, so they come with the user's first move. */
import type * as Radix from '@radix-ui/react-dropdown-menu';
import { type ComponentProps, type ComponentType, createElement } from 'react';
import { create } from 'zustand';

export const useRadix = create<{ parts?: typeof Radix }>(() => ({}));

export async function loadMenus(): Promise<void> {
  useRadix.setState({ parts: await import('@radix-ui/react-dropdown-menu') });
}

// A failure is reported when a menu is opened, which tries again.
for (const type of ['pointermove', 'keydown']) {
  addEventListener(type, () => void loadMenus().catch(() => {}), { once: true, passive: true });
}

type Name = 'Item' | 'CheckboxItem' | 'RadioGroup' | 'RadioItem' | 'ItemIndicator' | 'Label' | 'Separator';

/** For use inside a `Menu`, which shows its children only once the parts are there. */
const part =
  <N extends Name>(name: N) =>
  (props: ComponentProps<(typeof Radix)[N]>) =>
    createElement(useRadix.getState().parts![name] as ComponentType<object>, props);

export const Item = part('Item');
export const CheckboxItem = part('CheckboxItem');
export const RadioGroup = part('RadioGroup');
export const RadioItem = part('RadioItem');
export const ItemIndicator = part('ItemIndicator');
export const Label = part('Label');
export const Separator = part('Separator');
