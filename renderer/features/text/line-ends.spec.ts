import {
  copyLineDown,
  deleteCharBackward,
  insertNewlineAndIndent,
  moveLineDown,
  moveLineUp,
} from '@codemirror/commands';
import { EditorState, type StateCommand } from '@codemirror/state';
import { expect, it } from 'vitest';
import { highlighting } from './highlighting.ts';
import { indentation } from './indentation.ts';
import { lineEnds } from './line-ends.ts';

function after(command: StateCommand, marked: string) {
  let state = EditorState.create({
    doc: marked.replace('‸', ''),
    selection: { anchor: marked.indexOf('‸') },
    extensions: [EditorState.lineSeparator.of('\n'), highlighting, lineEnds, indentation],
  });
  command({ state, dispatch: (transaction) => (state = transaction.state) });
  const { head } = state.selection.main;
  return `${state.sliceDoc(0, head)}‸${state.sliceDoc(head)}`;
}

const dispatching =
  (spec: (state: EditorState) => object): StateCommand =>
  ({ state, dispatch }) => (dispatch(state.update(spec(state))), true);

it.each([
  ['a {\r\n\tb;‸\r\n}', 'a {\r\n\tb;\r\n\t‸\r\n}'],
  ['a {‸\r\n    b;\r\n}', 'a {\r\n    ‸\r\n    b;\r\n}'],
  ['a {\r\n\tb {‸}\r\n}', 'a {\r\n\tb {\r\n\t\t‸\r\n\t}\r\n}'],
  ['a {\r\n  b; ‸}\r\n', 'a {\r\n  b; \r\n‸}\r\n'],
  ['a {\r\n  b;\r\n  ‸\r\n}', 'a {\r\n  b;\r\n\r\n  ‸\r\n}'],
  ['a\r\nb‸', 'a\r\nb\r\n‸'],
  ['a\r\nb‸\nc\r\n', 'a\r\nb\n‸\nc\r\n'],
  ['a {‸}', 'a {\n  ‸\n}'],
])('Enter in %j', (before, expected) => {
  expect(after(insertNewlineAndIndent, before)).toBe(expected);
});

it.each([
  ['Backspace', deleteCharBackward as StateCommand, 'a\r\n‸b', 'a‸b'],
  [
    'Delete',
    dispatching(() => ({ changes: { from: 1, to: 2 }, userEvent: 'delete.forward' })),
    'a‸\r\nb',
    'a‸b',
  ],
  ['move up', moveLineUp, 'a\r\nb‸\r\nc', 'b‸\r\na\r\nc'],
  ['move the last line up', moveLineUp, 'a\r\n‸b', '‸b\r\na'],
  ['move to the end', moveLineDown, '‸a\r\nb', 'b\r\n‸a'],
  ['copy a line', copyLineDown, '‸a\r\nb', 'a\r\n‸a\r\nb'],
  [
    'paste',
    dispatching((state) => ({ ...state.replaceSelection('x\ny'), userEvent: 'input.paste' })),
    'a‸\r\n',
    'ax\r\ny‸\r\n',
  ],
  ['go to the end of the line', dispatching(() => ({ selection: { anchor: 2 } })), '‸a\r\nb', 'a‸\r\nb'],
])('keeps line ends whole: %s', (_, command, before, expected) => {
  expect(after(command, before)).toBe(expected);
});
