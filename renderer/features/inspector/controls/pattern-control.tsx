import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { hasKey } from '../../../../language/value-parts.ts';
import { CommitField, type Commit } from '../../../ground/ui/commit-field.tsx';
import { labelling, type ControlProps } from './control.ts';

const PATIENCE_MILLISECONDS = 5000;

function TryOut({ pattern }: { pattern: string }): ReactNode {
  const [text, setText] = useState('');
  const [verdict, setVerdict] = useState('');
  useEffect(() => {
    if (!text || !pattern) return;
    const worker = new Worker(new URL('./pattern.worker.ts', import.meta.url), { type: 'module' });
    const end = (said?: string): void => {
      clearTimeout(patience);
      worker.terminate();
      if (said) setVerdict(said);
    };
    const patience = setTimeout(() => end('The pattern takes too long on this text.'), PATIENCE_MILLISECONDS);
    worker.addEventListener('message', ({ data }: MessageEvent<string>) => end(data));
    worker.postMessage({ pattern, text });
    return () => end();
  }, [pattern, text]);
  return (
    <>
      <textarea
        className="field"
        aria-label="Try it on a text"
        placeholder="Try it on a text"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <output className="soft">{text && pattern && verdict}</output>
    </>
  );
}

/** A regular expression, with a place to try it out. */
export function PatternField({
  pattern,
  onCommit,
  ...label
}: { pattern: string; onCommit: Commit } & Pick<
  ComponentProps<'input'>,
  'id' | 'aria-label' | 'aria-describedby'
>): ReactNode {
  return (
    <>
      <CommitField
        {...label}
        live
        className="code"
        placeholder="^[A-Z]{2}\d+$"
        value={pattern}
        onCommit={onCommit}
      />
      <TryOut pattern={pattern} />
    </>
  );
}

export function PatternControl({ id, value, set }: ControlProps): ReactNode {
  return (
    <PatternField
      {...labelling(id)}
      pattern={hasKey(value, 'regex') ? value.regex : ''}
      onCommit={(regex) => set(regex ? { regex } : undefined)}
    />
  );
}
