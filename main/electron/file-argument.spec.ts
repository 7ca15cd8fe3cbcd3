import { posix, win32 } from 'node:path';
import { expect, it } from 'vitest';
import { fileArgument } from './file-argument.ts';

it.each([
  [['--no-first-run', 'Ödön Küche\\a.jv'], 'C:\\Users', 'C:\\Users\\Ödön Küche\\a.jv', win32],
  [['D:\\data\\a.jv', '--allow-file-access'], 'C:\\Users', 'D:\\data\\a.jv', win32],
  [['\\\\server\\share\\a.jv'], 'C:\\', '\\\\server\\share\\a.jv', win32],
  [['file:///C:/my%20data/a.jv'], 'D:\\', 'C:\\my data\\a.jv', win32],
  [['file:///home/zo%C3%AB/a%20b.jv'], '/', '/home/zoë/a b.jv', posix],
  [['../a.jv'], '/home/zoë/work', '/home/zoë/a.jv', posix],
  [['-psn_0_12345'], '/', undefined, posix],
])('finds the file in %j', (args, folder, file, paths) => {
  expect(fileArgument(args, folder, paths)).toBe(file);
});
