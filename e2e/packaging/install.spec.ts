import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, globSync, readdirSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { status } from '../file-gestures.ts';
import { joinedTotals, writeJoinPipeline } from '../join-pipeline.ts';
import { expect, test, type Studio } from '../studio.ts';

const root = join(import.meta.dirname, '../..');
const windows = process.platform === 'win32';

test.describe.configure({ timeout: 900_000 });

/** A shell outside the checkout: the system's own Node, and nothing of the `npm test` around us but its registry. */
const userEnv = Object.fromEntries(
  Object.entries(process.env)
    .filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache|.*proxy))|INIT_CWD|NODE$|GIT_(DIR|WORK|INDEX))/i.test(name),
    )
    .map(([name, value = '']) => [
      name,
      /^path$/i.test(name)
        ? value
            .split(delimiter)
            .filter((folder) => !folder.includes('node_modules'))
            .join(delimiter)
        : value,
    ]),
);

async function run(cwd: string, program: string, ...args: string[]) {
  // On Windows, npm and its commands are batch files.
  const command = windows
    ? [program, ...args].map((word) => (word.includes(' ') ? `"${word}"` : word))
    : [program, ...args];
  return (await promisify(execFile)(command[0]!, command.slice(1), { cwd, env: userEnv, shell: windows }))
    .stdout;
}

async function install(studio: Studio, source: string, ...flags: string[]) {
  const prefix = join(studio.home, 'global é');
  await run(
    studio.home,
    'npm',
    'install',
    '--global',
    '--prefix',
    prefix,
    '--prefer-offline',
    '--no-audit',
    ...flags,
    source,
  );
  return {
    command: join(prefix, windows ? 'jayvee-studio.cmd' : 'bin/jayvee-studio'),
    /** A script in this folder finds the package by its name. */
    beside: windows ? prefix : join(prefix, 'lib'),
  };
}

async function expectWorking(studio: Studio, { command, beside }: { command: string; beside: string }) {
  test
    .info()
    .annotations.push({ type: "The system's Node", description: await run(studio.home, 'node', '-v') });
  studio.write('bikes.csv', 'Station,Bikes\nHarbour,3\nBridge,4\n');
  await run(studio.folder, command, 'new', 'bikes.csv', '--out', 'bikes.jv');
  await run(studio.folder, command, 'run', 'bikes.jv');
  expect(studio.rows('bikes.sqlite', 'SELECT sum(Bikes) AS sum FROM bikes')).toEqual([{ sum: 7 }]);
  await expect(run(studio.folder, command, 'run', 'missing.jv')).rejects.toMatchObject({ code: 1 });
  await run(studio.folder, command, 'run', writeJoinPipeline(studio));
  expect(studio.read('towns.csv')).toBe(joinedTotals);

  const script = studio.write(
    join('..', beside.slice(studio.home.length), 'user.mts'),
    `import { edit, parse, print, run } from 'jayvee-studio';
     const empty = await parse('pipeline P {}');
     const model = await edit(empty, { op: 'addBlock', graph: 'P', name: 'Store', type: 'SQLiteLoader' });
     const name: string = model.graphs[0].blocks[0].name;
     // @ts-expect-error The types are real.
     const wrong = () => edit(model, { op: 'noSuchChange' });
     console.log([name, print(model.ast).includes(name), (await run(model)).ok].join(' '));`,
  );
  expect(await run(beside, process.execPath, script)).toBe('Store true false\n');
  const tsc = [
    join(root, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
  ];
  await run(beside, process.execPath, ...tsc, script);

  const [program, ...args] = windows
    ? ['node', join(beside, 'node_modules/jayvee-studio/bin/jayvee-studio.js')]
    : [command];
  const editor = spawn(program!, [...args, '--no-open'], {
    env: { ...userEnv, JAYVEE_STUDIO_HOME: join(studio.home, 'settings') },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(editor, 'close');
  try {
    await studio.page.goto(/http:\S+/.exec(String((await once(editor.stdout, 'data'))[0]))![0]);
    await expect(status(studio)).toContainText('storms-and-survey.jv');
    await expect(studio.pane('Blocks').getByText('Read as CSV')).toBeVisible();
  } finally {
    editor.kill();
  }
  // The signal reaches the Node that does the work, which ends in good order.
  if (!windows) expect(await closed).toEqual([0, null]);
}

test('the tarball installs, and holds only what it needs', async ({ studio }) => {
  const tarball = (
    await run(root, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', studio.home)
  ).trim();
  const installed = await install(studio, join(studio.home, tarball));
  const folder = join(installed.beside, 'node_modules/jayvee-studio');
  expect(readdirSync(folder).sort()).toEqual([
    'LICENSE',
    'README.md',
    'bin',
    'dist',
    'examples',
    'node_modules',
    'package.json',
  ]);
  expect(readdirSync(join(folder, 'examples'), { recursive: true }).join()).not.toMatch(/\.spec\.|\.sqlite/);
  expect(existsSync(join(folder, 'node_modules/electron'))).toBe(false);
  await expectWorking(studio, installed);

  // As after `--omit=optional`, or on a system that DuckDB has no binary for.
  for (const binary of globSync('node_modules/@duckdb/node-bindings-*', { cwd: folder }))
    rmSync(join(folder, binary), { recursive: true });
  await run(studio.folder, installed.command, 'run', 'bikes.jv');
  await expect(run(studio.folder, installed.command, 'run', 'towns.jv')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('This block needs DuckDB, which is missing'),
  });
  expect(studio.read('towns.csv')).toBe(joinedTotals);
});

test('it installs from git', async ({ studio }) => {
  // A repository of the files as they are now, committed or not.
  const repository = join(studio.home, 'repository');
  for (const file of (
    await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  ).split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '--all');
  await run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Snapshot',
  );
  await expectWorking(studio, await install(studio, `git+${pathToFileURL(repository).href}`));
});
