import { win32 } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importPath } from './import-path.ts';
import { shareIn } from './network-share.ts';

const { raw } = String;

it.each([
  '//host/share/x.jv',
  raw`\\Host\Share\a\x.jv`,
  raw`/\host\\share/x.jv`,
  raw`\/host/share`,
  raw`\\host\share\..\..\own\share\x.jv`,
  raw`\\?\UNC\host\share\x.jv`,
  '//./unc/host/share/x.jv',
  raw`\??\UNC\host\share\x.jv`,
])('finds the share in %s', (path) => expect(shareIn(path)).toBe(raw`\\host\share`));

it.each([
  raw`C:\a\x.jv`,
  'C://a/x.jv',
  '/a/x.jv',
  'a//x.jv',
  raw`\\?\C:\a\x.jv`,
  raw`\\?\Volume{0a-1b}\x.jv`,
])('finds none in %s', (path) => expect(shareIn(path)).toBeUndefined());

it.each([
  raw`\\?\c:\..\unc\host\share\x.jv`,
  raw`\\?\unc\own\share\..\..\host\share\x.jv`,
  raw`\\?\globalroot\device\mup\host\share\x.jv`,
  raw`\\.\pipe\x`,
])('takes %s, which may lead anywhere, for a share of its own', (path) => expect(shareIn(path)).toBe(path));

it('misses no host that Node would hand to Windows', () => {
  const pieces = [
    '/',
    '\\',
    '\\\\',
    '//',
    '?\\',
    '.\\',
    '..\\',
    'UNC\\',
    'C:\\',
    'own\\share\\',
    'host\\share\\',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 9 }), (parts) => {
      const path = `${parts.join('')}x.jv`;
      const opened = win32.toNamespacedPath(win32.resolve('C:\\work', path));
      if (/^\\\\[?.]\\UNC\\host\\/.test(opened))
        expect([undefined, raw`\\own\share`]).not.toContain(shareIn(path));
    }),
    { numRuns: 20_000, seed: 1 },
  );
});

it.each([raw`\\own\share`, raw`\\?\UNC\own\share`])('lets no import climb out of %s', (share) => {
  expect(importPath(`${share}\\a\\p.jv`, '../../../host/share/x.jv')).toBe(`${share}\\host\\share\\x.jv`);
});
