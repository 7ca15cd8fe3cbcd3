// The document is split at "\n" alone, so in a CRLF file each line's text ends in "\r".
// This makes that "\r" part of the line end: unseen, never behind the cursor, and typed with each new line.
import {
  EditorSelection,
  EditorState,
  type ChangeSpec,
  type Extension,
  type Text,
  type Transaction,
} from '@codemirror/state';
import {
  Decoration,
  EditorView,
  keymap,
  MatchDecorator,
  ViewPlugin,
  type Command,
  type ViewUpdate,
} from '@codemirror/view';

const splitsLineEnd = (doc: Text, at: number): boolean =>
  at > 0 && doc.sliceString(at - 1, at + 1) === '\r\n';

/** In a file with mixed line ends, a new line ends as the line does in which it is typed. */
function usesCrlfAt(doc: Text, at: number): boolean {
  const line = doc.lineAt(at);
  const ended = line.number < doc.lines ? line : doc.line(Math.max(1, line.number - 1));
  return ended.text.endsWith('\r');
}

/** The changes that leave every line end whole after the transaction. */
function repairs(transaction: Transaction): ChangeSpec[] {
  const before = transaction.startState.doc;
  const after = transaction.newDoc;
  const changes = new Map<number, ChangeSpec>();
  const remove = (at: number): void => void changes.set(at, { from: at, to: at + 1 });
  const needCarriageReturn = (at: number): void => {
    if (!splitsLineEnd(after, at)) changes.set(at, { from: at, insert: '\r' });
  };
  transaction.changes.iterChanges((fromA, toA, fromB, toB, inserted) => {
    if (splitsLineEnd(before, fromA) && !splitsLineEnd(after, fromB)) remove(fromB - 1);
    if (usesCrlfAt(before, fromA)) {
      for (const { 0: found, index } of inserted.toString().matchAll(/[\r\n]/g)) {
        if (found === '\n') needCarriageReturn(fromB + index);
        else if (!splitsLineEnd(after, fromB + index + 1)) remove(fromB + index);
      }
    }
    if (!splitsLineEnd(before, toA)) return;
    const deletesLineEnd = transaction.isUserEvent('delete') && toA - fromA === 1 && fromB === toB;
    if (deletesLineEnd) remove(toB);
    else needCarriageReturn(toB);
  });
  return [...changes.values()];
}

const keepLineEndsWhole = EditorState.transactionFilter.of((transaction) => {
  const typed = ['input', 'delete', 'move'].some((event) => transaction.isUserEvent(event));
  const changes = typed ? repairs(transaction) : [];
  return changes.length === 0 ? transaction : [transaction, { changes, sequential: true }];
});

const keepCursorOffLineEnds = EditorState.transactionFilter.of((transaction) => {
  const { newDoc: doc, newSelection: selection } = transaction;
  if (!selection.ranges.some(({ from, to }) => splitsLineEnd(doc, from) || splitsLineEnd(doc, to)))
    return transaction;
  const ranges = selection.ranges.map((range) => {
    const settled = (at: number): number => (splitsLineEnd(doc, at) ? at - 1 : at);
    return EditorSelection.range(settled(range.anchor), settled(range.head), range.goalColumn);
  });
  return [transaction, { selection: EditorSelection.create(ranges, selection.mainIndex), sequential: true }];
});

const carriageReturns = new MatchDecorator({ regexp: /\r$/g, decoration: Decoration.replace({}) });

const hideCarriageReturns = ViewPlugin.define(
  (view) => ({
    hidden: carriageReturns.createDeco(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.hidden = carriageReturns.createDeco(update.view);
    },
  }),
  { decorations: (plugin) => plugin.hidden },
);

/** A step to the right would end between the two characters, and be taken back. */
const stepOverLineEnd =
  (extend: boolean): Command =>
  (view) => {
    const { doc, selection } = view.state;
    const { anchor, head, empty } = selection.main;
    if (!splitsLineEnd(doc, head + 1) || !(empty || extend) || selection.ranges.length > 1) return false;
    const next = head + 2;
    view.dispatch({
      selection: { anchor: extend ? anchor : next, head: next },
      scrollIntoView: true,
      userEvent: 'select',
    });
    return true;
  };

const stepsRight = keymap.of(
  [{ key: 'ArrowRight' }, { key: 'Mod-ArrowRight', mac: 'Alt-ArrowRight' }].map((keys) => ({
    ...keys,
    run: stepOverLineEnd(false),
    shift: stepOverLineEnd(true),
  })),
);

// Filters run from the last to the first: the text is repaired, then the cursor.
export const lineEnds: Extension = [
  keepCursorOffLineEnds,
  keepLineEndsWhole,
  hideCarriageReturns,
  stepsRight,
  EditorView.clipboardInputFilter.of((text) => text.replaceAll(/\r\n?/g, '\n')),
];
