// Finds a Firefox: $FIREFOX, one on PATH, or the usual one of macOS or Windows. Run alone, it fails if there is none.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const folders = (process.env.PATH ?? "").split(delimiter);
const places = [
  ...["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name))),
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

export const firefoxPath = process.env.FIREFOX ?? places.find(existsSync);

if (process.argv[1] === fileURLToPath(import.meta.url) && !firefoxPath) process.exit(1);
