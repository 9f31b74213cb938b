// Numbers as programs and spreadsheets write them.

import { quoted } from "../link/keys.ts";
import { TableError } from "./error.ts";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;
/** What a program prints when it has blown up, or when a Fortran field is too narrow. */
const BROKEN = /^(?:[-+]?(?:nan|inf|infinity)|\*+)$/i;

/** The cell in JavaScript's spelling and its decimal mark, or `undefined` if it is no number. */
function spell(cell: string): [text: string, mark: string | undefined] | undefined {
  if (PLAIN.test(cell)) return [cell, cell.includes(".") ? "." : undefined];
  const signed = cell.normalize("NFKC").replace(/[−–]/g, "-");
  const text = signed
    .replace(",", ".")
    .replace(/[dq]/i, "e")
    // Fortran drops the letter from an exponent of three digits.
    .replace(/(?<=\.\d{1,40})(?=[-+]\d{3}$)/, "e");
  if (PLAIN.test(text)) return [text, /[.,]/.exec(signed)?.[0]];
  const [, separator, mark] = GROUPED.exec(signed) ?? [];
  if (separator === undefined) return undefined;
  return [signed.replaceAll(separator, "").replace(",", "."), mark ?? { ".": ",", ",": "." }[separator]];
}

/** Whether a cell was meant as a number, even if it cannot be used as one. */
export function isNumeric(cell: string): boolean {
  return BROKEN.test(cell) || spell(cell) !== undefined;
}

/** Reads the numbers of one file, which must keep to one decimal mark: else 1,250 could be either. */
export class NumberReader {
  private first: { mark: string; cell: string; line: number } | undefined;

  read(cell: string, line: number, column: string): number {
    if (cell === "") throw new TableError(line, `there is no value for ${column}.`);
    const [text, mark] = spell(cell) ?? [];
    const value = Number(text);
    if (!Number.isFinite(value)) {
      throw new TableError(
        line,
        `${column} is ${quoted(cell)}, which is not a ${isNumeric(cell) ? "finite " : ""}number.`,
      );
    }
    if (mark === undefined) return value;
    this.first ??= { mark, cell, line };
    if (mark !== this.first.mark) {
      const other = `${quoted(this.first.cell)} on line ${this.first.line}`;
      throw new TableError(
        line,
        `${quoted(cell)} and ${other} have different decimal marks. Use one, and no thousands separator.`,
      );
    }
    return value;
  }
}
