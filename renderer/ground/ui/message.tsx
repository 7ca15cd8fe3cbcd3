import type { ReactNode } from 'react';
import { messageParts } from './message-parts.ts';

/** A problem's message, with its pieces of code set as code. */
export function Message({ children }: { children: string }): ReactNode {
  return messageParts(children).map(({ text, isCode }, index) =>
    isCode ? <code key={index}>{text}</code> : text,
  );
}
