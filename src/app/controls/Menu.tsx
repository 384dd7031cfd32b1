import { ChevronDown } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { reportError } from '../state/jobs';
import { Item, loadMenus, useRadix } from './menu-parts';

export { Separator as MenuSeparator } from './menu-parts';

interface Props {
  label: ReactNode;
  children: ReactNode;
  primary?: boolean;
  disabled?: boolean;
}

const OPENING_KEYS = ['Enter', ' ', 'ArrowDown'];

/** A plain button stands in until the parts of a menu are loaded. The real one takes over its focus, or its press. */
export function Menu({ label, children, primary, disabled }: Props) {
  const parts = useRadix((state) => state.parts);
  const [standIn, setStandIn] = useState<'focused' | 'pressed' | 'keyed'>();
  const [content, setContent] = useState<HTMLElement | null>(null);
  useEffect(() => {
    if (!content || standIn !== 'keyed') return;
    // Radix did not see the key, so it would leave the focus on the menu as a whole.
    const frame = requestAnimationFrame(() => content.querySelector<HTMLElement>('[role^=menuitem]')?.focus());
    return () => cancelAnimationFrame(frame);
  }, [content, standIn]);

  const button = {
    className: primary ? 'button primary' : 'button',
    disabled,
    children: (
      <>
        {label}
        <ChevronDown size={14} aria-hidden />
      </>
    ),
  };
  if (!parts) {
    const open = (how: typeof standIn): void => {
      setStandIn(how);
      loadMenus().catch(reportError);
    };
    return (
      <button
        type="button"
        aria-haspopup="menu"
        aria-expanded={false}
        {...button}
        onFocus={() => setStandIn((was) => was ?? 'focused')}
        onBlur={() => setStandIn(undefined)}
        onPointerDown={(event) => event.button === 0 && open('pressed')}
        onKeyDown={(event) => OPENING_KEYS.includes(event.key) && open('keyed')}
        onClick={() => open(standIn === 'keyed' ? 'keyed' : 'pressed')}
      />
    );
  }
  const { Content, Portal, Root, Trigger } = parts;
  return (
    <Root modal={false} defaultOpen={standIn && standIn !== 'focused'} onOpenChange={() => setStandIn(undefined)}>
      <Trigger {...button} autoFocus={standIn === 'focused'} />
      <Portal>
        <Content
          ref={setContent}
          className="menu"
          align={primary ? 'end' : 'start'}
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </Content>
      </Portal>
    </Root>
  );
}

export function MenuItem({ title, about, onSelect }: { title: string; about?: string; onSelect: () => void }) {
  return (
    <Item className="menu-item" onSelect={onSelect}>
      {title}
      {about && <small>{about}</small>}
    </Item>
  );
}
