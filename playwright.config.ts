import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser';

export default defineConfig({
  testDir: 'e2e',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 2,
  // A test that passes only the second time is reported as flaky.
  retries: 1,
  forbidOnly: true,
  reporter: 'list',
  use: {
    launchOptions,
    viewport: { width: 1360, height: 860 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
  },
});
