// Finds a Chromium: $CHROMIUM, one on PATH, or Playwright's own. Run alone, it fails if there is none.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  folders.map((folder) => join(folder, name)),
);

export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? [...onPath, chromium.executablePath()].find(existsSync),
  args: ["--disable-quic"],
};

if (process.argv[1] === fileURLToPath(import.meta.url) && !launchOptions.executablePath) process.exit(1);
