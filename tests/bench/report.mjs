// Printing figures beside their bounds.

/** The figures that missed their bound. */
export const misses = [];

export function heading(text) {
  console.log(`\n${text}\n${"-".repeat(text.length)}`);
}

/** Whether `value` is within its bound. A miss is remembered under `name`. */
export function holds(name, value, { least = -Infinity, most = Infinity }) {
  const isWithin = value >= least && value <= most;
  if (!isWithin) misses.push(name);
  return isWithin;
}

export function figure(name, value, unit, bound, remark = "") {
  const spell = (number) =>
    `${number !== 0 && Math.abs(number) < 0.01 ? number.toExponential(1) : Number(number.toPrecision(3))}${unit}`;
  const limit = "least" in bound ? `at least ${spell(bound.least)}` : `at most ${spell(bound.most)}`;
  const aim = bound.aim ? `, aim ${spell(bound.aim)}` : "";
  const verdict = holds(name, value, bound) ? "ok" : "MISSED";
  console.log(
    `${name.padEnd(54)}${spell(value).padStart(9)}  ${verdict.padEnd(7)}${(limit + aim).padEnd(28)}${remark}`.trimEnd(),
  );
}

/** Cell updates a second, in millions. */
export function millions(rate) {
  return (rate / 1e6).toFixed(rate < 1e8 ? 1 : 0);
}
