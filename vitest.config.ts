import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{language,runtime,app,main,renderer,scripts,conformance,examples,docs}/**/*.spec.{ts,tsx}'],
    // The tests' servers are on loopback, where this machine's proxy would not find them.
    env: Object.fromEntries(
      ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy'].flatMap((name) => [
        [name, ''],
        [name.toUpperCase(), ''],
      ]),
    ),
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    // No test is timed: these only end one that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
