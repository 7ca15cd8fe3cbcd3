import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'zustand';

const useSlot = create<{ element: HTMLElement | null }>(() => ({ element: null }));

export function placeTabTools(element: HTMLElement | null): void {
  useSlot.setState({ element });
}

/** Shows a pane's own controls beside the tabs, where they take no room from the data. */
export function TabTools({ children }: { children: ReactNode }): ReactNode {
  const element = useSlot((slot) => slot.element);
  return element && createPortal(children, element);
}
