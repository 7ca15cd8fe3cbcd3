import { expect, it } from 'vitest';
import { folderOf, nameOf, pathFrom } from './paths.ts';

it.each([
  ['/home/zoë/a b.jv', '/home/zoë', 'a b.jv'],
  ['/a.jv', '/', 'a.jv'],
  ['/data/back\\slash.jv', '/data', 'back\\slash.jv'],
  ['C:\\Users\\Zoë\\a.jv', 'C:\\Users\\Zoë', 'a.jv'],
  ['C:\\a.jv', 'C:\\', 'a.jv'],
  ['\\\\server\\share\\a.jv', '\\\\server\\share', 'a.jv'],
])('splits %s', (path, folder, name) => {
  expect([folderOf(path), nameOf(path)]).toEqual([folder, name]);
});

it.each([
  ['/home/zoë/work', '/home/zoë/work/data/a.csv', 'data/a.csv'],
  ['/home/zoë/work', '/home/zoë/data/a.csv', '../data/a.csv'],
  ['/home/zoë/work', '/home/zoë/Work/a.csv', '../Work/a.csv'],
  ['/home/zoë/work', '/mnt/a.csv', '/mnt/a.csv'],
  ['C:\\Users\\Zoë', 'c:\\users\\zoë\\my data\\a.csv', 'my data/a.csv'],
  ['C:\\work', 'D:\\work\\a.csv', 'D:/work/a.csv'],
  ['C:\\work', '\\\\server\\share\\a.csv', '//server/share/a.csv'],
])('from %s, names %s', (folder, path, named) => {
  expect(pathFrom(folder, path)).toBe(named);
});
