import { expect, it } from 'vitest';
import { isExempt } from './no-proxy.ts';

it.each([
  ['*', 'http://a.example', true],
  ['', 'http://a.example', false],
  [', .', 'http://a.example', false],
  ['b.example, A.Example', 'http://a.example', true],
  ['b.example a.example', 'http://data.a.example.', true],
  ['.a.example', 'http://a.example', true],
  ['*.a.example', 'http://data.a.example', true],
  ['a.example', 'http://data.example', false],
  ['münster.example', 'http://Münster.example', true],
  ['a.example:443', 'https://a.example', true],
  ['a.example:443', 'http://a.example', false],
  ['127.0.0.1:81', 'http://127.0.0.1:81', true],
  ['0.0.1', 'http://127.0.0.1', false],
  ['192.0.2.0/25', 'http://192.0.2.127', true],
  ['192.0.2.0/25,192.0.2.0/99,::/0', 'http://192.0.2.128', false],
  ['0:0::1', 'http://[::1]:81', true],
  ['[::1]:81', 'http://[::1]:81', true],
  ['[::1]:81', 'http://[::1]', false],
  ['2001:db8::/32', 'http://[2001:db8::7]', true],
])('no_proxy="%s" exempts %s: %s', (list, url, exempt) => {
  expect(isExempt(new URL(url), list)).toBe(exempt);
});
