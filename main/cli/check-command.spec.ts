import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'jayvee-check-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const studio = (...args: string[]) =>
  spawnSync(process.execPath, [join(import.meta.dirname, 'main.ts'), ...args], {
    cwd: folder,
    encoding: 'utf8',
  });

const good = `// Größe\r\npipeline P {\r\n  block A oftype LocalFileExtractor { filePath: requires INPUT; }\r\n}\r\n`;
writeFileSync(join(folder, 'good.jv'), Buffer.from(`\ufeff${good}`, 'utf16le'));
writeFileSync(join(folder, 'bad.jv'), 'constraint C on txet: value == "a";\nconstraint D on');

it('passes a file that has only warnings, and needs no parameters', () => {
  const { status, stdout } = studio('check', 'good.jv');
  expect(stdout).toMatch(/^good\.jv:3:9: warning: .+\n$/);
  expect(status).toBe(0);
});

it('reports every file as JSON, one that cannot be read too', () => {
  const { status, stdout } = studio('check', 'absent.jv', 'bad.jv', 'good.jv', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    ok: false,
    files: [
      { file: 'absent.jv', ok: false, problems: [{ code: 'unreadable' }] },
      {
        file: 'bad.jv',
        ok: false,
        problems: [{ code: 'unresolved-name', line: 1, column: 17, endColumn: 21 }, { code: 'syntax' }],
      },
      { file: 'good.jv', ok: true, syntax: 'v0.6' },
    ],
  });
  expect(status).toBe(1);
});

it('outlines a file with ranges that cut out each declaration', () => {
  const { status, stdout } = studio('outline', 'good.jv', '--json');
  const [pipeline] = JSON.parse(stdout).declarations;
  expect(pipeline).toMatchObject({ kind: 'pipeline', name: 'P', comment: 'Größe' });
  const { start, end } = pipeline.children[0].range;
  expect(good.slice(start.offset, end.offset)).toBe(
    'block A oftype LocalFileExtractor { filePath: requires INPUT; }',
  );
  expect(status).toBe(0);
});

it('outlines what it can of a broken file, and says that it is not all', () => {
  const { status, stdout, stderr } = studio('outline', 'bad.jv');
  expect(stdout).toMatch(/^constraint C \(txet\) {2}1:1-1:36\n/);
  expect(stderr).toMatch(/^bad\.jv:2:/);
  expect(status).toBe(1);
});
