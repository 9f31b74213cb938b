import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/chromium.mjs";

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.*",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous, because no test is about speed and the machine may be busy.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { launchOptions, viewport: { width: 1280, height: 720 } },
});
