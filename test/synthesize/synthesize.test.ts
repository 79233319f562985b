import { describe, expect, test } from "vitest";
import { schedule, synthesize } from "../../src/index.js";
import { cSource, fixture, FIXTURES, STEP_LIBRARY } from "../support/designs.js";

const limits = (units) => Object.entries(units).map(([name, limit]) => ({ name, limit }));

async function expectVerified(source, options) {
  const report = await synthesize(source, options);
  expect(report.verification).toMatchObject({ passed: true, mismatch: null });
  return report;
}

describe.each(FIXTURES)("%s", (name) => {
  test("is verified with the defaults", () => expectVerified(fixture(name), {}));

  test("is verified on one multicycle multiplier", async () => {
    const { binding } = await expectVerified(fixture(name), { clock: 2.5, units: limits({ mul: 1 }), calls: 40 });
    expect(binding.units.filter(({ kinds }) => kinds.includes("mul")).length).toBeLessThanOrEqual(1);
  });

  test("is verified under a random schedule and binding", () =>
    expectVerified(fixture(name), {
      scheduler: "random",
      binder: "random",
      seed: 5,
      chaining: "any",
      clock: 6,
      calls: 40,
    }));
});

test.each([
  [
    "a swap in a loop",
    "uint8_t f(uint8_t a, uint8_t b, uint8_t n) { for (n &= 7; n; n--) { uint8_t t = a; a = b; b = t + 1; } return a - b; }",
  ],
  ["an output that a call may leave alone", "void f(int8_t a, int8_t *last) { if (a > 0) *last = a; }"],
  [
    "state read after its new value is ready",
    "int16_t f(int16_t x) { static int16_t s = -3; int16_t old = s; s = x + 1; return x * x * x * old; }",
  ],
  ["negation and complement beside binary operations", "int f(int8_t a, uint8_t b) { return (-a - b) ^ ~(a & b); }"],
  ["no operation at all", "void f(uint8_t a, uint8_t *copy, uint8_t *five) { *copy = a; *five = 5; }"],
])("%s is verified on shared units", async (_, text) => {
  await expectVerified(cSource(text), { library: STEP_LIBRARY, clock: 1, units: limits({ mul: 1, alu: 1 }) });
});

test("a pipelined multiplier takes an operation in every step", async () => {
  const library = {
    ...STEP_LIBRARY,
    modules: [{ ...STEP_LIBRARY.modules[0], delay: 3, pipelined: true }, STEP_LIBRARY.modules[1]],
  };
  const source = cSource("int f(int8_t a, uint8_t b, int16_t c) { return a * b + b * c; }");
  expect(await expectVerified(source, { library, clock: 1, units: limits({ mul: 1 }) })).toMatchObject({
    steps: 5,
    cycles: 5,
  });
});

test("avoiding a false loop costs a step, and says so", async () => {
  const source = cSource("int f(int a, int b, int c, int d, int e) { return (a + b) * c * d + e; }");
  // Balanced, the product would start with c * d and close no loop.
  const disabledPasses = ["tree-balancing"];
  const options = {
    disabledPasses,
    library: STEP_LIBRARY,
    clock: 3,
    chaining: "single" as const,
    units: limits({ mul: 1, alu: 1 }),
  };
  expect(await schedule(source, options)).toMatchObject({ steps: 2 });
  expect(await expectVerified(source, options)).toMatchObject({
    steps: 3,
    optimal: false,
    units: { mul: 1, alu: 1 },
    notes: [{ code: "loop-avoided" }],
  });
});

test("the same request gives the same bytes", async () => {
  const run = () => synthesize(fixture("biquad"), { binder: "random", seed: 9, verify: false });
  expect(JSON.stringify(await run())).toBe(JSON.stringify(await run()));
});

test("states say what they do in the source's names", async () => {
  const { states } = await synthesize(cSource("int f(int gain, int x) { int scaled = gain * x; return scaled + 1; }"), {
    library: STEP_LIBRARY,
    clock: 1,
    verify: false,
  });
  expect(states[0].actions).toEqual(["scaled := gain * x on mul1 (cycle 1 of 2)"]);
});
