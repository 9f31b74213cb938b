// Runs with known answers. cases/README.md has their format and their credit.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { load } from "../dist/fluxscope.js";

const { Simulation } = await load();

function assertNear(what, actual, expected, tolerance = 1e-9) {
  const allowed = tolerance * (1 + Math.abs(expected));
  assert.ok(Math.abs(actual - expected) <= allowed, `${what} is ${actual}, not ${expected}`);
}

function assertArrays(read, arrays, tolerance) {
  for (const [name, expected] of Object.entries(arrays)) {
    const actual = read(name);
    assert.equal(actual?.length, expected.length, `the length of ${name}`);
    for (const [cell, value] of expected.entries()) {
      if (value !== null) assertNear(`${name} in cell ${cell}`, actual[cell], value, tolerance);
    }
  }
}

function arrive(run, time) {
  run.advanceTo(time);
  assert.equal(run.time, time);
  return run;
}

/** One check for each key that a case may have. A key that is not here fails its case. */
const EXPECTATIONS = {
  fields: (run, { time, fields, tolerance }) =>
    assertArrays((name) => arrive(run, time).field(name), fields, tolerance),
  exact: (run, { time, exact, tolerance }) => assertArrays((name) => run.exact(name, time), exact, tolerance),
  steps: (run, { time, steps }) => assert.equal(arrive(run, time).steps, steps),
  totals(run, { time, totals, tolerance }) {
    for (const [name, total] of Object.entries(totals)) {
      assertNear(`the total ${name}`, arrive(run, time).diagnostics(name).total, total, tolerance);
    }
  },
  error(run, { time, error, tolerance }) {
    const measured = arrive(run, time).diagnostics().error;
    for (const [norm, size] of Object.entries(error)) {
      assert.ok(
        Math.abs(measured[norm] - size) <= tolerance * size,
        `${norm} is ${measured[norm]}, not ${size}`,
      );
    }
  },
  breaksDown(run, { time }) {
    assert.throws(() => run.advanceTo(time), { kind: "breakdown" });
    assert.ok(run.field().every(Number.isFinite));
  },
};

const folder = new URL("cases/", import.meta.url);
for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
  describe(file, () => {
    for (const known of JSON.parse(readFileSync(new URL(file, folder), "utf8"))) {
      test(known.name, () => {
        const keys = Object.keys(known).filter(
          (key) => !["name", "setup", "time", "tolerance"].includes(key),
        );
        assert.notDeepEqual(keys, []);
        const run = new Simulation(known.setup);
        for (const key of keys) EXPECTATIONS[key](run, known);
        run.free();
      });
    }
  });
}
