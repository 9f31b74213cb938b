// Data files, read as people save them. docs/data-files.md lists the forms.

import { split } from "./cells.ts";
import { TableError } from "./error.ts";
import { ADD_A_HEADER, type Layout, layoutOf, withoutRemark } from "./layout.ts";
import { NumberReader } from "./numbers.ts";
import { checkSpacing, isMonotone } from "./spacing.ts";
import { decode, linesOf } from "./text.ts";

export { TableError } from "./error.ts";
export { checkSize } from "./text.ts";

const ROW_LIMIT = 1_000_000;

export interface Table {
  readonly columns: Record<string, Float64Array>;
  /** The headings of the columns that were passed over; `null` if there was no header. */
  readonly ignored: readonly string[] | null;
  /** A time given above the table, as in "t = 0.2". */
  readonly time: number | null;
}

/**
 * The columns of a data file by field name, with `x` if it has one, in order of rising x.
 * Throws an `Error` whose `kind` is "table" and whose `line` is the line at fault, if one is.
 */
export function readTable(bytes: Uint8Array | ArrayBuffer | string): Record<string, Float64Array> {
  return parseTable(bytes).columns;
}

export function parseTable(source: Uint8Array | ArrayBuffer | string): Table {
  const text = decode(source);
  const layout = layoutOf(text);
  const grids = gridsOf(layout);
  fill(grids, text, layout);
  const columns: Record<string, Float64Array> = {};
  for (const grid of grids) {
    const x = grid.columns.find(({ field }) => field === "x")?.values ?? [];
    checkSpacing(x, grid.lines);
    const isFalling = (x[1] ?? 0) < (x[0] ?? 0) && x.length > 1;
    for (const { field, values } of grid.columns)
      columns[field] = Float64Array.from(isFalling ? values.reverse() : values);
  }
  const [firstColumn] = grids[0]?.columns ?? [];
  if (layout.headings === null && firstColumn?.field === "density" && isMonotone(firstColumn.values)) {
    throw new TableError(
      layout.start,
      `the first of these 3 columns could be x or the density. ${ADD_A_HEADER}`,
    );
  }
  const ignored = layout.headings?.filter(
    (heading, column) => heading !== "" && layout.fields[column] === undefined,
  );
  return { columns, ignored: ignored ?? null, time: timeOf(layout) };
}

/** Columns that share their rows. There is one such group, except in our own export of several runs. */
interface Grid {
  readonly columns: { readonly field: string; readonly index: number; readonly values: number[] }[];
  readonly lines: number[];
  hasEnded: boolean;
}

function gridsOf({ fields }: Layout): Grid[] {
  const grids = new Map<string, Grid>();
  fields.forEach((field, index) => {
    if (field === undefined) return;
    const run = /^run \d/.exec(field)?.[0] ?? "";
    const grid = grids.get(run) ?? { columns: [], lines: [], hasEnded: false };
    grid.columns.push({ field, index, values: [] });
    grids.set(run, grid);
  });
  return [...grids.values()];
}

function fill(grids: readonly Grid[], text: string, { start, separator, fields }: Layout): void {
  const numbers = new NumberReader();
  for (const { number, text: row, isComment } of linesOf(text)) {
    if (isComment || number < start) continue;
    const cells = split(withoutRemark(row), separator);
    // Between blanks, nothing shows which value of a short row is the missing one.
    if (cells.length > fields.length || (separator === " " && cells.length < fields.length)) {
      throw new TableError(
        number,
        `this row has ${cells.length} ${cells.length === 1 ? "value" : "values"}, but the table has ${fields.length} columns.`,
      );
    }
    for (const grid of grids) {
      if (grids.length > 1 && grid.lines.length > 0 && grid.columns.every(({ index }) => !cells[index])) {
        grid.hasEnded = true;
        continue;
      }
      if (grid.hasEnded) throw new TableError(number, `${grid.columns[0]?.field} goes on after a gap.`);
      if (grid.lines.push(number) > ROW_LIMIT)
        throw new TableError(number, "there are more rows than the limit of 1,000,000 cells.");
      for (const { field, index, values } of grid.columns)
        values.push(numbers.read(cells[index] ?? "", number, field));
    }
  }
}

function timeOf({ preamble }: Layout): number | null {
  const stated = preamble
    .map(({ text }) => /\bt(?:ime)? ?[=:]\s*(\d+(?:[.,]\d+)?(?:[ed][-+]?\d+)?)(?![\d:])/i.exec(text)?.[1])
    .find(Boolean);
  const time = Number(stated?.replace(",", ".").replace(/d/i, "e"));
  return Number.isFinite(time) ? time : null;
}
