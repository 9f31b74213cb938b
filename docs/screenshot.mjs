// Writes the README's picture from the built page: `cargo xtask build && node docs/screenshot.mjs [FILE]`.
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/chromium.mjs";

const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
await page.goto(`${new URL("../dist/index.html", import.meta.url)}#t=0.98`);
await page.locator("flux-scope").evaluate((element) => element.ready);
await page.screenshot({ path: process.argv[2] ?? fileURLToPath(new URL("screenshot.png", import.meta.url)) });
await browser.close();
