import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { load } from "../../dist/fluxscope.js";

const { Simulation, inspectLimiter } = await load();
const STRANGE = [{}, () => 1, 1n, Symbol.iterator, [[1]], new Date(0), Number.NaN];

function assertBlames(key, values, act) {
  for (const value of values) {
    const blames = (error) => error instanceof Error && error.kind === "setup" && error.key === key;
    assert.throws(() => act(value), blames, `${key}: ${inspect(value)}`);
  }
}

test("a set-up that is not a plain record is refused, not read as empty", () => {
  const others = [
    "sod",
    3,
    true,
    [],
    () => 1,
    new Map([["problem", "sod"]]),
    new URLSearchParams("problem=sod"),
  ];
  assertBlames("setup", others, (setup) => new Simulation(setup));
  const bare = Object.assign(Object.create(null), { cells: 7 });
  assert.equal(new Simulation(bare).x().length, 7);
});

test("a value of the wrong type blames its key", () => {
  for (const key of ["problem", "scheme", "cells", "domain", "u", "boundary", "limiter", "cfl", "end"]) {
    assertBlames(key, [...STRANGE, true, "", []], (value) => new Simulation({ [key]: value }));
  }
  const lists = [
    [1, 2, null, 4],
    [1, "2", 3, 4],
    new Array(5),
    new BigInt64Array(4),
    new DataView(new ArrayBuffer(32)),
  ];
  assertBlames("u", [...lists, [1, 2, Infinity, 4], new Array(2 ** 31)], (u) => new Simulation({ u }));
});

test("a wrong argument is refused, and the run goes on", () => {
  const run = new Simulation({ problem: "sod" });
  run.advanceTo(0.01);
  assertBlames("t", [...STRANGE, undefined, "0.1", Infinity, -1, 0.005, 1e300], (t) => run.advanceTo(t));
  assertBlames("t", [...STRANGE, "0.1", -1], (t) => run.exact("density", t));
  assertBlames("wave", [...STRANGE, "1", -1, 0.5, 3, 2 ** 32], (wave) => run.faces(wave));
  for (const method of ["field", "exact", "diagnostics", "reconstruction"]) {
    assertBlames("field", [...STRANGE, 0, "u", "rho"], (name) => run[method](name));
  }
  assertBlames("field", ["pressure"], (name) => run.reconstruction(name));
  assertBlames("cells", [40, [], [3], [-8], [8.5], [2e6], [2 ** 32 + 8], "x"], (cells) =>
    run.convergence({ cells }),
  );
  assertBlames("time", [-1, "soon", Infinity], (time) => run.convergence({ time }));
  assertBlames("grids", [[8]], (grids) => run.convergence({ grids }));
  run.advanceTo(0.02);
  assert.equal(run.time, 0.02);
});

test("inspectLimiter refuses what is no limiter", () => {
  assertBlames("limiter", [...STRANGE, undefined, 1, "", "minmood", "min(r,"], inspectLimiter);
  assertBlames("beta", [1.5], (beta) => inspectLimiter("minmod", { beta }));
});

test("a formula's error has the place of the character", () => {
  assert.throws(() => new Simulation({ u: "π·x + y" }), { key: "u", position: 6, message: /character 7/ });
  assert.throws(() => new Simulation({ scheme: "swebby" }), { position: null, message: /“sweby”/ });
});

test("a breakdown says when, where and why, and keeps the state", () => {
  const run = new Simulation({ problem: "double-rarefaction", scheme: "roe" });
  assert.throws(
    () => run.advanceTo(0.15),
    (error) => {
      assert.deepEqual([error.kind, error.time, error.x], ["breakdown", run.time, run.x()[error.cell]]);
      return error instanceof Error && ["density", "pressure"].includes(error.cause);
    },
  );
  assert.ok(run.field("pressure").every((p) => p > 0));
});

test("a freed run throws, and others are unharmed", () => {
  const [freed, other] = [new Simulation(), new Simulation()];
  freed.free();
  assert.throws(() => freed.step(), Error);
  other.step();
  assert.equal(other.steps, 1);
});
