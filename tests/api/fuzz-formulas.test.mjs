// `FUZZ_SECONDS=600 node --test tests/api/fuzz-formulas.test.mjs` goes on for ten minutes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fuzz } from "../random.mjs";
import { catalog, exercise, inspectLimiter, Simulation, unlessRefused } from "./exercise.mjs";

const samples = [
  "sin(2 pi x)",
  "(0.1 < x < 0.3) + exp(-100 (x - 0.5)^2)",
  "if(x < 0.5 and not x > 0.2, 1, -x**2)",
  "max(min(2x, 1), min(x, 2))",
  "x^2/(x^2 + 0.5 (1 - x)^2)",
  "|x − ½|·√x",
  "curve(x, 0, 0, 0.5, 1, 1, 1, 3, 2)",
  "floor(4x) + sign(x - 0.3) tanh x",
  "ln(1 + x²) + tan(x)",
  "x",
];
const words = [
  ...["x", "x", "nu", "e", "π", "0", "1", "2", ".5", "1e308", "1e-320", "1e9", "(", ")", ",", "|", " "],
  ...["+", "-", "*", "/", "^", "<", "=", "!=", " and ", " or ", "/0", "/x", "^x", "^-1", "^0.5", "+x", "-x"],
  ...["sin", "tan", "exp", "log", "sqrt", "abs", "sign", "floor", "min(", "if(", "curve(", "𝑥"],
];
const scalar = catalog.schemes.filter(({ equations }) => equations.includes("burgers"));
const inVariable = (text, name) => text.replace(/(?<![ae])x/g, name);

const USES = [
  (text) => ({ u: text }),
  (text) => ({ u: text, equation: "burgers" }),
  (text) => ({ u: text, equation: "traffic", boundary: "inflow", domain: [-1, 2] }),
  (text) => ({ density: "1 + x", velocity: text, pressure: 1, scheme: "hllc" }),
  (text) => ({ flux: inVariable(text, "u"), left: 1, right: -0.5 }),
  (text) => ({ flux: inVariable(text, "u"), u: "0.5 + 0.4 sin(2 pi x)" }),
  (text) => ({ limiter: inVariable(text, "r"), scheme: "sweby" }),
  (text) => ({ cfl: inVariable(text, "0.3") }),
];

test("a damaged formula runs, or is refused at one of its characters", (context) => {
  let accepted = 0;
  fuzz(context, { samples, words, rounds: 600 }, (text, random) => {
    const setup = { cells: 12, scheme: random.pick(scalar).id, ...random.pick(USES)(text) };
    try {
      new Simulation(setup).free();
    } catch (error) {
      if (error.kind !== "setup") throw error;
      assert.ok((error.position ?? 0) <= 3 * text.length, error.message);
      return;
    }
    try {
      accepted += Number(exercise(setup, random));
      if (setup.limiter) unlessRefused(() => inspectLimiter(setup.limiter));
    } catch (cause) {
      throw new Error(JSON.stringify(setup), { cause });
    }
  });
  context.diagnostic(`${accepted} of them ran`);
  assert.ok(accepted > 30);
});
