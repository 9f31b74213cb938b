// From a header's words to field names.

import { SEPARATORS, type Separator, split } from "./cells.ts";
import { isNumeric } from "./numbers.ts";

/** Spelt in lower case, without spaces or punctuation. */
const SPELLINGS: Readonly<Record<string, string>> = {
  x: "x xc xi xj xcell xcenter xcentre xcoord xcoordinate xpos xposition pos position coordinate location distance",
  u: "u q value solution",
  density: "density rho ρ dens",
  velocity: "velocity vel v vx ux velx xvelocity speed",
  pressure: "pressure p pres press",
  momentum: "momentum mom rhou ρu rhov ρv",
  energy: "energy totalenergy",
  "internal-energy": "internalenergy specificinternalenergy eint",
  mach: "mach machnumber",
  entropy: "entropy",
};
const FIELDS = new Map(
  Object.entries(SPELLINGS).flatMap(([field, words]) =>
    words.split(" ").map((word) => [word, field] as const),
  ),
);
const COUNTER = /^(?:|i|j|n|id|index|cell|row|unnamed\d+)$/;
/** Our own export sets further runs and the exact solution beside the first run, under such names. */
const EXPORTED = /^(?=run |exact )(?:run [2-8] )?(?:exact )?(?:x|u|density|velocity|pressure)$/;

/** Without units, as in "Density [kg/m3]" or "x / m". */
function bare(heading: string): string {
  return heading
    .normalize("NFKC")
    .replace(/(?:[[(/]| in ).*/, "")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");
}

function fieldOf(heading: string): string | undefined {
  if (EXPORTED.test(heading)) return heading;
  // Only the case tells the total energy from the internal one.
  if (bare(heading) === "e") return heading.startsWith("E") ? "energy" : "internal-energy";
  return FIELDS.get(bare(heading));
}

/** The field in each column, or `undefined` for a column to pass over. */
export function fieldsOf(headings: readonly string[]): (string | undefined)[] {
  const fields = headings.map(fieldOf);
  const isGas = fields.some((field) => field === "density" || field === "pressure" || field === "momentum");
  if (isGas)
    return fields.map((field, index) =>
      field === "u" && bare(headings[index] ?? "") === "u" ? "velocity" : field,
    );
  // A lone column of values is the solution, whatever its owner calls it.
  const others = headings.flatMap((heading, index) =>
    fields[index] === "x" || COUNTER.test(bare(heading)) ? [] : [index],
  );
  const [only = -1] = others;
  const isLone = others.length === 1 && fields[only] === undefined && fields.includes("x");
  return isLone ? fields.with(only, "u") : fields;
}

/** The ways to read a line as headings. A header in a comment often has another separator than its table. */
export function readings(text: string, separator: Separator): string[][] {
  const attachUnits = (line: string): string =>
    line.replace(/\s?([[(][^\])]{0,40}[\])])/g, (_, unit) => unit.replace(/\s/g, ""));
  const ways = [separator, ...SEPARATORS].map((each) => split(each === " " ? attachUnits(text) : text, each));
  return [...ways, text.trim().split(/\s{2,}/)].filter((headings) => !headings.some(isNumeric));
}

export function namesAField(headings: readonly string[]): boolean {
  return headings.some((heading) => fieldOf(heading) !== undefined);
}

/** Whether a column holds the table's own values: neither x nor one that our export sets beside them. */
export function isOwnField(field: string | undefined): boolean {
  return field !== undefined && field !== "x" && !EXPORTED.test(field);
}
