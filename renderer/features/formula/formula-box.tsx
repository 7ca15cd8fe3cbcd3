import { useId, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { columnReference } from '../../../language/formula/column-reference.ts';
import type { Port } from '../../../language/value.ts';
import { useDraft, type Commit } from '../../ground/ui/commit-field.tsx';
import { completionsAt, functionAt, type Completion } from './formula-completions.ts';
import { ColumnChips, FormulaHelp } from './formula-help.tsx';
import './formula.css';

interface FormulaBoxProps extends Pick<ComponentProps<'textarea'>, 'id' | 'aria-label' | 'aria-describedby'> {
  formula: string;
  columns: Port[];
  onCommit: Commit;
  /** One of several, so the columns are offered only in its help. */
  compact?: boolean;
  /** It goes into the text as it is typed, so a spreadsheet's spelling will not do. */
  verbatim?: boolean;
  /** It is for a group of rows, so summaries are offered. */
  isTotal?: boolean;
  /** Shows what the formula, as typed so far, comes to. It then also speaks for a refusal. */
  verdict?: (formula: string, refusal: string | undefined) => ReactNode;
}

const CHIPS_SHOWN = 12;

export function FormulaBox({
  formula,
  columns,
  onCommit,
  compact,
  verbatim,
  isTotal,
  verdict,
  ...labelling
}: FormulaBoxProps): ReactNode {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const draft = useDraft(formula, onCommit, { live: verdict !== undefined, respelt: true });
  const visited = useRef(false);
  /** Right after typing: where the name to complete ends. */
  const [cursor, setCursor] = useState<number>();
  const [caret, setCaret] = useState(0);
  const call = functionAt(draft.text.slice(0, caret), isTotal);
  const [active, setActive] = useState(0);
  const { from, options } = completionsAt(draft.text.slice(0, cursor ?? 0), columns, isTotal);

  function insert({ insert: text, back = 0 }: Completion, start: number, end: number): void {
    // The name of a call that has its parentheses already.
    const hasOpening = text.endsWith('()') && start < end && draft.text[end] === '(';
    const added = hasOpening ? text.slice(0, -2) : text;
    const caret = start + added.length - (hasOpening ? -1 : back);
    flushSync(() => {
      draft.type(draft.text.slice(0, start) + added + draft.text.slice(end));
      setCursor(undefined);
    });
    box.current?.focus();
    box.current?.setSelectionRange(caret, caret);
    setCaret(caret);
  }

  /** A function goes round what is selected. Until the box has had the focus, the cursor is at its end. */
  function insertAtCursor(completion: Completion): void {
    const { length } = draft.text;
    const { selectionStart: start = length, selectionEnd: end = length } =
      (visited.current && box.current) || {};
    const gap = /[^\s(]/.test(draft.text[start - 1] ?? '') ? ' ' : '';
    const text = completion.back
      ? `${completion.insert.slice(0, -1)}${draft.text.slice(start, end)})`
      : completion.insert;
    insert({ ...completion, insert: gap + text }, start, end);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const chosen = options[active];
    const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
    // Either may put another text into the box, for which the cursor's place means nothing.
    if (!chosen && /^(Enter|Escape)$/.test(event.key)) setCursor(undefined);
    if (!chosen) return draft.onKeyDown(event);
    if (step !== undefined) setActive((active + step) % options.length);
    else if (event.key === 'Enter' || event.key === 'Tab') insert(chosen, from, cursor ?? from);
    else if (event.key === 'Escape') setCursor(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className={`formula ${compact ? 'compact' : ''}`}>
      <div className="formula-box" data-commits>
        <textarea
          ref={box}
          {...labelling}
          className="field code"
          spellCheck={false}
          placeholder={
            isTotal ? 'sum(…) / count()' : `${columns[0] ? columnReference(columns[0].name) : 'Price'} …`
          }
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
          onFocus={() => void (visited.current = true)}
          onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
          onBlur={() => {
            setCursor(undefined);
            draft.commit();
          }}
        />
        {options.length > 0 && (
          <ul id={`${id}-options`} role="listbox" aria-label="Suggestions" className="floating">
            {options.map((option, index) => (
              <li
                key={index}
                id={`${id}-${index}`}
                role="option"
                className="menu-item"
                aria-selected={index === active}
                data-selected={index === active}
                onMouseDown={(event) => {
                  event.preventDefault();
                  insert(option, from, cursor ?? from);
                }}
              >
                <span className="grow one-line">{option.label}</span>
                <small className="soft">{option.detail}</small>
              </li>
            ))}
          </ul>
        )}
      </div>
      {call && <code className="soft call-hint">{call.signature}</code>}
      {verdict
        ? verdict(draft.text, draft.refusal)
        : draft.refusal && (
            <p role="alert" className="error-text">
              {draft.refusal}
            </p>
          )}
      {!compact && (
        <ColumnChips columns={columns.slice(0, CHIPS_SHOWN)} onInsert={insertAtCursor}>
          {columns.length > CHIPS_SHOWN && (
            <small className="soft">and {columns.length - CHIPS_SHOWN} more</small>
          )}
        </ColumnChips>
      )}
      <FormulaHelp columns={columns} verbatim={verbatim} isTotal={isTotal} onInsert={insertAtCursor} />
    </div>
  );
}

export function LabelledFormulaBox(props: FormulaBoxProps): ReactNode {
  const id = useId();
  return (
    <div className="property">
      <label className="property-title" htmlFor={id}>
        Formula
      </label>
      <FormulaBox {...props} id={id} />
    </div>
  );
}
