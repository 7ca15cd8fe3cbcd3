import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { columnReference } from '../../../language/formula/column-reference.ts';
import type { Port } from '../../../language/value.ts';
import { useDraft, type Commit } from '../../ground/ui/commit-field.tsx';
import { completionsAt, formulaWords } from './formula-completions.ts';

interface FormulaBoxProps {
  formula: string;
  columns: Port[];
  onCommit: Commit;
  /** Shows what the formula, as typed so far, comes to. It then also speaks for a refusal. */
  verdict?: (formula: string, refusal: string | undefined) => ReactNode;
}

const CHIPS_SHOWN = 24;

export function FormulaBox({ formula, columns, onCommit, verdict }: FormulaBoxProps): ReactNode {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const draft = useDraft(formula, onCommit, verdict !== undefined);
  const [cursor, setCursor] = useState<number>();
  const [active, setActive] = useState(0);
  const { from, options } = completionsAt(draft.text.slice(0, cursor ?? 0), columns);

  function insert(text: string, start: number, end: number): void {
    flushSync(() => {
      draft.type(draft.text.slice(0, start) + text + draft.text.slice(end));
      setCursor(undefined);
    });
    box.current?.focus();
    box.current?.setSelectionRange(start + text.length, start + text.length);
  }

  function insertAtCursor(text: string): void {
    const { selectionStart = 0, selectionEnd = 0 } = box.current ?? {};
    insert(
      /[^\s(]/.test(draft.text[selectionStart - 1] ?? '') ? ` ${text}` : text,
      selectionStart,
      selectionEnd,
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const chosen = options[active];
    const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
    if (!chosen) return draft.onKeyDown(event);
    if (step !== undefined) setActive((active + step) % options.length);
    else if (event.key === 'Enter' || event.key === 'Tab') insert(chosen.insert, from, cursor ?? from);
    else if (event.key === 'Escape') setCursor(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="property">
      <label className="property-title" htmlFor={id}>
        Formula
      </label>
      <div className="formula-box" data-commits>
        <textarea
          ref={box}
          id={id}
          className="field code"
          spellCheck={false}
          placeholder={`${columns[0] ? columnReference(columns[0].name) : 'Price'} …`}
          aria-autocomplete="list"
          aria-controls={options.length > 0 ? `${id}-options` : undefined}
          aria-activedescendant={options[active] && `${id}-${active}`}
          value={draft.text}
          onChange={({ target }) => {
            draft.type(target.value);
            setCursor(target.selectionStart);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
          onClick={() => setCursor(undefined)}
          onBlur={() => {
            setCursor(undefined);
            draft.commit();
          }}
        />
        {options.length > 0 && (
          <ul id={`${id}-options`} role="listbox" aria-label="Suggestions" className="floating">
            {options.map(({ label, detail, insert: text }, index) => (
              <li
                key={index}
                id={`${id}-${index}`}
                role="option"
                className="menu-item"
                aria-selected={index === active}
                data-selected={index === active}
                onMouseDown={(event) => {
                  event.preventDefault();
                  insert(text, from, cursor ?? from);
                }}
              >
                <span className="grow one-line">{label}</span>
                <small className="soft">{detail}</small>
              </li>
            ))}
          </ul>
        )}
      </div>
      {verdict
        ? verdict(draft.text, draft.refusal)
        : draft.refusal && (
            <p role="alert" className="error-text">
              {draft.refusal}
            </p>
          )}
      <div className="chips" onMouseDown={(event) => event.preventDefault()}>
        {columns.slice(0, CHIPS_SHOWN).map(({ name }) => (
          <button
            key={name}
            type="button"
            className="chip"
            title={`Insert ${name}`}
            onClick={() => insertAtCursor(columnReference(name))}
          >
            {name}
          </button>
        ))}
      </div>
      <details>
        <summary>What a formula can do</summary>
        <p className="soft">
          Calculate with + − * / and ( ). Compare with == != &lt; &gt;. Text goes in "quotes", and a column
          name with spaces in `backticks`.
        </p>
        <ul>
          {formulaWords.map(({ label, detail, insert: text }) => (
            <li key={label}>
              <button type="button" className="link word" onClick={() => insertAtCursor(text)}>
                {label}
              </button>{' '}
              <span className="soft">{detail}</span>
            </li>
          ))}
        </ul>
      </details>
    </div>
  );
}
