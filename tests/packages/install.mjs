// Using the packages as a stranger would: in a scratch folder outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../site.mjs";

export function run(cwd, line, ...more) {
  const [program, ...words] = line.split(" ");
  return execFileSync(program, [...words, ...more], { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
}

export class Scratch {
  path = mkdtempSync(join(tmpdir(), "fluxscope-"));

  folder(name) {
    mkdirSync(join(this.path, name), { recursive: true });
    return join(this.path, name);
  }

  /** The URL of a git repository that holds the checkout as it stands, committed or not, and nothing built. */
  repository() {
    const copy = this.folder("repository");
    const files = run(root, "git ls-files -z --cached --others --exclude-standard").split("\0");
    for (const file of files.filter((each) => each && existsSync(join(root, each))))
      cpSync(join(root, file), join(copy, file));
    run(copy, "git init --quiet");
    run(copy, "git add --all");
    run(
      copy,
      "git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false commit --quiet --message=Copy",
    );
    return pathToFileURL(copy).href;
  }

  remove() {
    rmSync(this.path, { recursive: true, force: true });
  }
}
