import { ensureSyntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { expect, it } from 'vitest';
import { highlighting } from './highlighting.ts';

/** The coloured pieces, each behind its style. */
function coloured(doc: string): string[] {
  const pieces: string[] = [];
  ensureSyntaxTree(EditorState.create({ doc, extensions: highlighting }), doc.length, 5000)!.iterate({
    enter({ name, from, to, type }) {
      if (!type.isTop) pieces.push(`${name} ${doc.slice(from, to)}`);
    },
  });
  return pieces;
}

it.each([
  ["a: left(`it's ``a```, 2);", ['macroName left', "labelName `it's ``a```", 'number 2']],
  ['a: left + date + nope(b);', []],
  [
    'a: uppercase b if (c) else if(d, e, f);',
    ['macroName uppercase', 'keyword if', 'keyword else', 'macroName if'],
  ],
  ['a: `b` < c and `d` / e / f;', ['labelName `b`', 'keyword and', 'labelName `d`']],
  ['a: """say "it\'s\n// b"""" + 1;', ['string """say "it\'s', 'string // b""""', 'number 1']],
  ['a: `b\nc` + 1;', ['labelName `b', 'labelName c`', 'number 1']],
  ['a: `b;\nblock C', ['labelName `b;', 'keyword block']],
  ['A -> B.input;', ['operator ->']],
])('colours %j', (doc, pieces) => expect(coloured(doc)).toEqual(pieces));
