import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react';

/** Hands over the text. Resolves to the reason if it is refused. */
export type Commit = (text: string) => Promise<string | undefined>;

const PAUSE_MILLISECONDS = 900;
const unfinished = new Set<() => void>();

/** Hands over what stands in a field that is still being typed in, ahead of a save or a run. */
export function commitFields(): void {
  for (const commit of unfinished) commit();
}

interface Draft {
  text: string;
  refusal: string | undefined;
  type: (text: string) => void;
  commit: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

interface DraftOptions {
  /** Also hand the text over whenever typing pauses. */
  live?: boolean;
  /** Empties at once, ready for the next entry. */
  clears?: boolean;
  /** The document spells the text its own way, which must not show under the cursor after a mere pause. */
  respelt?: boolean;
}

/**
 * What the user types, until it is in the document: on Enter, or on leaving the field.
 * Refused text stays in the field, with the reason.
 */
export function useDraft(value: string, onCommit: Commit, { live, clears, respelt }: DraftOptions): Draft {
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const unsent = useRef<string>(undefined);
  const held = useRef(false);
  const accepted = useRef<string>(undefined);

  function commit(paused = false): void {
    // Enter has come before the pause.
    if (paused && unsent.current === undefined) return;
    held.current = paused && !!respelt;
    const text = unsent.current;
    unsent.current = undefined;
    if (text === undefined) {
      setDraft((shown) => (shown === accepted.current ? undefined : shown));
      return;
    }
    accepted.current = undefined;
    if (clears) setDraft(undefined);
    void onCommit(text).then((reason) => {
      if (unsent.current !== undefined) return;
      setRefusal(reason);
      accepted.current = reason ? undefined : text;
      setDraft((shown) => (reason ? text : shown === text && !held.current ? undefined : shown));
    });
  }

  const commitLatest = useEffectEvent(commit);
  useEffect(() => {
    const finish = (): void => commitLatest();
    unfinished.add(finish);
    return () => {
      unfinished.delete(finish);
      finish();
    };
  }, []);
  useEffect(() => {
    if (!live || draft === undefined) return;
    const pause = setTimeout(() => commitLatest(true), PAUSE_MILLISECONDS);
    return () => clearTimeout(pause);
  }, [live, draft]);

  return {
    text: draft ?? value,
    refusal,
    commit: () => commit(),
    type(text) {
      unsent.current = text;
      setDraft(text);
      setRefusal(undefined);
    },
    onKeyDown(event) {
      if (event.nativeEvent.isComposing) return;
      if (event.key === 'Enter' && !event.shiftKey) {
        event.preventDefault();
        commit();
      } else if (event.key === 'Escape' && draft !== undefined) {
        unsent.current = undefined;
        setDraft(undefined);
        setRefusal(undefined);
      }
    },
  };
}

interface CommitFieldProps
  extends
    Omit<ComponentProps<'input'> & ComponentProps<'textarea'>, 'value' | 'ref'>,
    Omit<DraftOptions, 'respelt'> {
  value: string;
  onCommit: Commit;
  /** Grows with its text. Shift+Enter breaks the line. */
  wraps?: boolean;
}

export function CommitField({
  value,
  onCommit,
  live,
  wraps,
  clears,
  className = '',
  ...rest
}: CommitFieldProps): ReactNode {
  const draft = useDraft(value, onCommit, { live, clears });
  // A one-line field would drop the line breaks.
  const Field = wraps || /[\r\n]/.test(value) ? 'textarea' : 'input';
  return (
    <div className="grow" data-commits>
      <Field
        className={`field ${className}`}
        spellCheck={false}
        autoComplete="off"
        {...rest}
        value={draft.text}
        aria-invalid={draft.refusal ? true : rest['aria-invalid']}
        onChange={(event) => draft.type(event.target.value)}
        onBlur={draft.commit}
        onKeyDown={draft.onKeyDown}
      />
      {draft.refusal && (
        <p role="alert" className="error-text">
          {draft.refusal}
        </p>
      )}
    </div>
  );
}
