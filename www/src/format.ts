// Numbers for the page's own text.

/** With a real minus sign, and without trailing zeros. */
export function significant(value: number, digits: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(digits))).replaceAll("-", "−") : "–";
}

/** With as many decimals at every time up to `end`, so that the text holds still. */
export function timeText(time: number, end: number): string {
  const decimals = 3 - Math.ceil(Math.log10(end));
  return decimals >= 0 && decimals <= 8 && time < 1e6
    ? time.toFixed(decimals)
    : time.toExponential(2).replace("-", "−");
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
