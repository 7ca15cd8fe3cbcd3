import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.ts';

// The tests' servers are on loopback, where this machine's proxy would not find them.
process.env.no_proxy = `127.0.0.1,localhost,${process.env.no_proxy ?? process.env.NO_PROXY ?? ''}`;

const disabledFeatures = [
  // Each test's window would load two pages for its address bar, which nobody sees.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // This list takes the place of Playwright's own, so what matters of that is repeated.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'PaintHolding',
  'LensOverlay',
  'MediaRouter',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
];

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  // A test often waits, so three keep two cores busy.
  workers: 3,
  forbidOnly: true,
  reporter: 'list',
  // No test is timed: these only end one that hangs.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  projects: [
    { name: 'browser', testIgnore: ['desktop.spec.ts', 'installed.spec.ts'] },
    {
      // `npm test` only sees that it starts; `npm run test:desktop` runs all that is not about the browser host.
      name: 'electron',
      testMatch: process.env.JAYVEE_STUDIO_TEST_DESKTOP ? '*.spec.ts' : 'desktop.spec.ts',
      testIgnore: ['packaging/**', 'installed.spec.ts'],
      grepInvert: /@browser/,
    },
    ...(process.env.JAYVEE_STUDIO_TEST_INSTALLED
      ? [{ name: 'installed', testMatch: 'installed.spec.ts' }]
      : []),
  ],
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser(), args: [`--disable-features=${disabledFeatures.join()}`] },
  },
});
