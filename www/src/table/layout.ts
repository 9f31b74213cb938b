// How a table is laid out: where its numbers start, what separates them, and what each column holds.
// All of it is settled from the top of the file. What cannot be settled is an error, never a guess.

import { quoted } from "../link/keys.ts";
import { type Separator, separatorOf, split } from "./cells.ts";
import { TableError } from "./error.ts";
import { fieldsOf, isOwnField, namesAField, readings } from "./names.ts";
import { isNumeric } from "./numbers.ts";
import { type Line, linesOf } from "./text.ts";

export interface Layout {
  /** The number of the first line of data. */
  readonly start: number;
  readonly separator: Separator;
  /** For each column; `undefined` where it is passed over. */
  readonly fields: readonly (string | undefined)[];
  /** `null` if there is no header. */
  readonly headings: readonly string[] | null;
  /** The lines above the data. */
  readonly preamble: readonly Line[];
}

/** How far down the numbers may start, and how many of their rows settle the layout. */
const TOP_LINES = 1000;
const TOP_CHARACTERS = 500_000;
const SAMPLE_ROWS = 50;
const COLUMN_LIMIT = 100;

const UNNAMED: readonly (readonly string[])[] = [
  [],
  ["u"],
  ["x", "u"],
  ["density", "velocity", "pressure"],
  ["x", "density", "velocity", "pressure"],
];
export const ADD_A_HEADER = "Add a header such as “x, u” or “x, density, velocity, pressure”.";

export function withoutRemark(text: string): string {
  const remark = text.search(/\s[#%] /);
  return remark < 0 ? text : text.slice(0, remark);
}

export function layoutOf(text: string): Layout {
  const top: Line[] = [];
  let characters = 0;
  for (const line of linesOf(text)) {
    characters += line.text.length;
    if (top.push(line) === TOP_LINES || characters > TOP_CHARACTERS) break;
  }
  const rows = top.filter((line) => !line.isComment);
  // A title or a count may start with a number too, but then a header follows it.
  const index = rows.findIndex(
    (row, at) => looksLikeData(row) && !(at < 3 && rows.slice(at + 1, 4).some(looksLikeHeader)),
  );
  const first = rows[index];
  if (first === undefined) throw new TableError(null, "There are no rows of numbers in this table.");
  const sample = rows.slice(index, index + SAMPLE_ROWS).map((row) => withoutRemark(row.text));
  const preamble = top.filter((line) => line.number < first.number);

  const found = separatorOf(sample);
  const mayBeOneColumn =
    found === "," && sample.every((row) => /^\s*[-+−]?\d+(?:,\d+)?(?:e[-+]?\d+)?\s*$/i.test(row));
  for (const separator of mayBeOneColumn ? ([",", " "] as const) : [found]) {
    const layout = withHeader(preamble, widthOf(sample, separator, first), separator, first);
    if (layout) return layout;
  }
  if (mayBeOneColumn) {
    throw new TableError(
      first.number,
      `${quoted(first.text)} could be two numbers, or one with a decimal comma. Add a header such as “x, u” or “u”.`,
    );
  }
  return withoutHeader(preamble, widthOf(sample, found, first), found, first);
}

function words({ text }: Line): string[] {
  return withoutRemark(text)
    .split(/[\s,;|"]+/)
    .filter(Boolean);
}

function looksLikeData(line: Line): boolean {
  const all = words(line);
  const startsLikeNumber = (word: string): boolean => /^[-+−]?\.?\d/.test(word);
  const numeric = all.map(
    (word) => isNumeric(word) || (startsLikeNumber(word) && split(word, " ").every(isNumeric)),
  );
  return numeric.filter(Boolean).length >= (numeric[0] ? all.length / 2 : all.length / 2 + 0.5);
}

function looksLikeHeader(line: Line): boolean {
  return !words(line).some(isNumeric) && namesAField(words(line));
}

/** The commonest number of cells in a row, so that a gap in the first row is reported as one. */
function widthOf(sample: readonly string[], separator: Separator, first: Line): number {
  const widths = sample.map((row) => split(row, separator).length);
  const count = (width: number): number => widths.filter((each) => each === width).length;
  const width = widths.reduce((best, each) => (count(each) > count(best) ? each : best));
  if (width > COLUMN_LIMIT) {
    throw new TableError(
      first.number,
      `there are ${width} columns. Put each field in a column, with one row for each cell.`,
    );
  }
  return width;
}

function withHeader(
  preamble: readonly Line[],
  width: number,
  separator: Separator,
  first: Line,
): Layout | undefined {
  // A row of the table outranks a comment; of either, the nearest to the numbers wins.
  const candidates = preamble.toReversed().sort((a, b) => Number(a.isComment) - Number(b.isComment));
  for (const line of candidates) {
    const ways = readings(line.text, separator).filter(namesAField);
    const headings = ways.find((way) => way.length === width) ?? unevenHeadings(line, separator, width);
    if (headings === undefined) continue;
    const fields = fieldsOf(headings);
    const twice = fields.find((field, column) => field !== undefined && fields.indexOf(field) < column);
    if (twice !== undefined) {
      const both = headings
        .filter((_, column) => fields[column] === twice)
        .slice(0, 2)
        .map(quoted);
      throw new TableError(line.number, `${both.join(" and ")} both name ${twice}. Rename or remove one.`);
    }
    if (!fields.some(isOwnField)) {
      throw new TableError(line.number, `no column is named as a field. ${ADD_A_HEADER}`);
    }
    // A row under the header with any number in it is data, however damaged. A row of units has none.
    const damaged = preamble.find(
      (row) => row.number > line.number && isDamagedRow(row, separator, line.isComment ? width : null),
    );
    return { start: (damaged ?? first).number, separator, fields, headings, preamble };
  }
  return undefined;
}

/** A header may run past rows that end in gaps, or end in columns that have no name. */
function unevenHeadings(line: Line, separator: Separator, width: number): string[] | undefined {
  if (line.isComment || separator === " " || line.text.split(separator).length < Math.max(width, 2))
    return undefined;
  const named = split(line.text, separator);
  if (!namesAField(named) || named.some(isNumeric)) return undefined;
  return Array.from({ length: Math.max(width, named.length) }, (_, column) => named[column] ?? "");
}

function isDamagedRow(line: Line, separator: Separator, width: number | null): boolean {
  const cells = split(line.text, separator);
  return (
    !line.isComment &&
    (width === null || cells.length === width) &&
    cells.some((cell) => isNumeric(cell) || /^[-+]?\.?\d[^\s/]*$/.test(cell))
  );
}

function withoutHeader(preamble: readonly Line[], width: number, separator: Separator, first: Line): Layout {
  const above = preamble.findLast((line) => !line.isComment);
  const damaged = above && isDamagedRow(above, separator, width) ? above : undefined;
  if (above && !damaged) {
    const headings = split(above.text, separator);
    const known = headings.filter((heading) => namesAField([heading])).length;
    if (known > headings.length / 2 && headings.length !== width) {
      throw new TableError(
        above.number,
        `the rows have ${width} values, but the header names ${headings.length}.`,
      );
    }
    if (headings.length === width && width > 2 && separator !== " ") {
      throw new TableError(above.number, `no column is named as a field. ${ADD_A_HEADER}`);
    }
  }
  const fields = UNNAMED[width];
  if (fields === undefined)
    throw new TableError(first.number, `nothing says what the ${width} columns hold. ${ADD_A_HEADER}`);
  return { start: (damaged ?? first).number, separator, fields, headings: null, preamble };
}
