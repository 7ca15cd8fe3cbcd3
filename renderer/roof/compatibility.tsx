import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { applyChange } from '../ground/document/apply-change.ts';
import { useDocument } from '../ground/document/document-store.ts';
import { Button } from '../ground/ui/button.tsx';

const syntaxes = {
  legacy: 'the legacy syntax, from before version 0.6',
  'v0.6': 'the syntax of version 0.6',
  next: 'the next syntax, from after version 0.6',
};

/** Whether Jayvee's own interpreter would accept the file too, and what stands in the way. */
export function Compatibility(): ReactNode {
  const syntax = useDocument(({ view }) => view?.syntax);
  const obstacles = useDocument(({ view }) => view?.obstacles);
  const unfinished = useDocument(({ view }) => view?.problems.some(({ severity }) => severity === 'error'));
  if (!syntax || !obstacles) return null;
  const verdict = unfinished
    ? 'Not ready to run'
    : obstacles.length > 0
      ? 'Runs only in Jayvee Studio'
      : 'Also runs on Jayvee 0.6.4';
  return (
    <Popover.Root>
      <Popover.Trigger className="compatibility soft one-line">
        {syntax === 'v0.6' ? verdict : `${syntax} syntax · ${verdict}`}
      </Popover.Trigger>
      <Popover.Content
        className="floating compatibility-details stack"
        sideOffset={12}
        collisionPadding={8}
        aria-label="Where this file runs"
      >
        <p>This file is written in {syntaxes[syntax]} of the Jayvee language.</p>
        {unfinished && <p>It runs once the errors under Problems are mended.</p>}
        {obstacles.length > 0 && <b>Jayvee 0.6.4 would not accept it:</b>}
        <ul className="stack">
          {obstacles.slice(0, 50).map(({ line, message }, index) => (
            <li key={index}>
              <span className="soft">Line {line}:</span> {message}
            </li>
          ))}
        </ul>
        {syntax === 'legacy' && (
          <Button onClick={() => void applyChange({ op: 'upgradeSyntax' }, { keepSelection: true })}>
            Bring it up to version 0.6
          </Button>
        )}
      </Popover.Content>
    </Popover.Root>
  );
}
