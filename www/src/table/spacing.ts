// A table's x must be an even grid. A row that is missing, repeated or out of place shows up here.

import { TableError } from "./error.ts";

/** Throws unless `x` rises or falls in even steps, give or take the rounding of a short print format. */
export function checkSpacing(x: readonly number[], lines: readonly number[]): void {
  const at = (row: number): number => x[row] ?? Number.NaN;
  const fault = (row: number, cause: string): TableError =>
    new TableError(lines[row] ?? null, `x goes from ${at(row - 1)} to ${at(row)}${cause}`);
  const direction = Math.sign(at(1) - at(0));
  let [least, most, widest] = [Number.POSITIVE_INFINITY, 0, 1];
  for (let row = 1; row < x.length; row++) {
    const step = direction * (at(row) - at(row - 1));
    if (step === 0) throw fault(row, ". Is the row repeated, or x printed with too few digits?");
    if (step < 0)
      throw fault(row, ", against its order so far. A table must hold one time only, in order of x.");
    least = Math.min(least, step);
    if (step > most) [most, widest] = [step, row];
  }
  const mean = (at(x.length - 1) - at(0)) / (x.length - 1);
  const drifts = x.some((value, row) => Math.abs(value - at(0) - row * mean) > 0.4 * Math.abs(mean));
  if (most > 1.75 * least || drifts) {
    throw fault(
      widest,
      `, but elsewhere its step is ${Number(least.toPrecision(6))}. Is a row missing? The grid must be even.`,
    );
  }
}

export function isMonotone(values: readonly number[]): boolean {
  const signs = new Set(values.slice(1).map((value, row) => Math.sign(value - (values[row] ?? 0))));
  return signs.size === 1 && !signs.has(0);
}
