import { getIndentation } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { expect, it } from 'vitest';
import { indentation } from './indentation.ts';

it('leaves the lines of a raw text as they are', () => {
  const state = EditorState.create({ doc: 'a {\n  b: """{\nc\n}""";\nd: 1;\n}', extensions: indentation });
  const indents = [2, 3, 4, 5].map((line) => getIndentation(state, state.doc.line(line).from));
  expect(indents).toEqual([2, null, null, 0]);
});
