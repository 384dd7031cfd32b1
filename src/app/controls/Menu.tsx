import { Content, Item, Portal, Root, Trigger } from '@radix-ui/react-dropdown-menu';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';

export { Separator as MenuSeparator } from '@radix-ui/react-dropdown-menu';

interface Props {
  label: ReactNode;
  children: ReactNode;
  primary?: boolean;
  disabled?: boolean;
}

export function Menu({ label, children, primary, disabled }: Props) {
  return (
    <Root modal={false}>
      <Trigger className={primary ? 'button primary' : 'button'} disabled={disabled}>
        {label}
        <ChevronDown size={14} aria-hidden />
      </Trigger>
      <Portal>
        <Content className="menu" align={primary ? 'end' : 'start'} sideOffset={6} collisionPadding={8}>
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
