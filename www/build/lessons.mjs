// Turns www/lessons/*.md into what the page shows. docs/papers.md describes the files.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import temml from "temml";

const FOLDER = new URL("../lessons/", import.meta.url);

/** `[what the text says]{what a test measures}`. The page shows only the first part. */
export const CLAIM = /\[([^[\]]+)\]\{((?:[^{}]|\{[^{}]*\})+)\}/g;

/** A lesson's parts, with its text still in Markdown. */
export function parseLesson(file, text) {
  const need = (found, what) => {
    if (!found) throw new Error(`www/lessons/${file} needs ${what}`);
    return found;
  };
  const [, id] = need(/^\d+-([a-z][a-z\d-]*)\.md$/.exec(file), "a name such as 21-my-lesson.md");
  const [opening, ...sections] = text.replaceAll("\r\n", "\n").split(/^## /m);
  const line = (name) => need(new RegExp(`^${name} (.+)`, "m").exec(opening), `a line “${name} …”`)[1];
  const question = need(opening.split(/^# .+/m)[1]?.trim(), "a title, “# …”, and a question under it");
  const [, task] = need(/^Try it\n+(\S.*)/s.exec(sections.pop() ?? ""), "“## Try it” as its last section");
  const steps = sections.map((section, index) => {
    const what = `“## [Title](#link)” and some text as step ${index + 1}`;
    const [, title, link, body] = need(/^\[(.+)\]\(#(\S+)\)\n+(\S.*)/s.exec(section), what);
    return { title, link, body };
  });
  need(steps.length > 0, "a step");
  return { id, group: line("group:"), source: line("source:"), title: line("#"), question, steps, task };
}

/** In the order of the numbers that their files' names start with. */
export function readLessons() {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".md"));
  files.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return files.map((file) => parseLesson(file, readFileSync(new URL(file, FOLDER), "utf8")));
}

const formula = {
  name: "formula",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, fence, tex] = /^(\$\$?)([^$]+)\1/.exec(text) ?? [];
    return raw && { type: "formula", raw, tex, displayMode: fence === "$$" };
  },
  // Temml's classes and inline styles are for a style sheet that the page does not carry.
  renderer: ({ tex, displayMode }) =>
    temml.renderToString(tex, { displayMode, throwOnError: true }).replace(/ (class|style)="[^"]*"/g, ""),
};

const markdown = new Marked({ extensions: [formula] });
const curl = (text) => text.replace(/(?<=\p{L})'/gu, "’").replace(/"([^"]*)"/g, "“$1”");
/** A citation is not split over two lines. */
const tie = (text) => text.replace(/\b(figs?\.|Table|Theorem|Lemma|Remark|[Ss]ection) (?=\d)/g, "$1\u00a0");

export function toHTML(text) {
  const html = markdown.parse(tie(curl(text.replace(CLAIM, "$1")))).trim();
  // Browsers would break a line between a formula and its punctuation.
  return html.replace(/(\(?<math>(?:(?!<\/math>).)+<\/math>)([.,:;)]+)/g, '<span class="tied">$1$2</span>');
}

/** What `fluxscope:lessons` exports. */
export function lessons() {
  return readLessons().map(({ title, question, steps, task, ...rest }) => ({
    ...rest,
    title: curl(title),
    question: toHTML(question),
    steps: steps.map(({ title, link, body }) => ({ title: curl(title), link, html: toHTML(body) })),
    task: toHTML(task),
  }));
}
