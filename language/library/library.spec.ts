import { expect, it } from 'vitest';
import { library } from '../sources/library.ts';
import { validate } from '../validation/validate.ts';
import { readDocComment } from './doc-comment.ts';

it.each(library.files().map((source) => [source.path, source] as const))('%s has no problem', (_, source) => {
  expect(validate(source, undefined)).toEqual([]);
});

it('reads the prose and the tags of a doc comment', () => {
  const { text, tags } = readDocComment(
    '/**\r\n * One\r\n * a@b.\r\n *\r\n * Two.\r\n * @choice "a" A\r\n * @choice "b"\r\n * @advanced\r\n */',
  );
  expect(text).toBe('One a@b.\n\nTwo.');
  expect(Object.fromEntries(tags)).toEqual({ choice: ['"a" A', '"b"'], advanced: [''] });
});
