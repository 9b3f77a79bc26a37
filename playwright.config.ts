import { defineConfig } from '@playwright/test';
import { installedChromium } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { browserName: 'chromium', launchOptions: { executablePath: installedChromium() } },
});
