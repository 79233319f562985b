import { describe, expect, test } from "vitest";
import { loadBehavior } from "../../src/synthesize/load.js";
import { type Behavior, isWiring } from "../../src/ir/behavior.js";
import { dataflowOf } from "../../src/ir/extract-dataflow.js";
import { formatType } from "../../src/ir/types.js";
import { depthOf } from "../../src/optimize/measures.js";
import { type OptimizeOptions, optimize } from "../../src/optimize/optimize.js";
import { schedule } from "../../src/synthesize/schedule.js";
import { cSource, fixture } from "../support/designs.js";
import { allBut, resultsOf } from "./results.js";

/** Also checks that the results are the same as before. */
async function optimized(text: string, options: OptimizeOptions = {}) {
  const behavior = await loadBehavior(cSource(text));
  const result = optimize(behavior, options);
  expect(resultsOf(result, 1, 40)).toEqual(resultsOf(behavior, 1, 40));
  return result;
}

const operationsOf = (behavior: Behavior) => dataflowOf(behavior).regions.flatMap(({ operations }) => operations);
const kindsOf = (behavior: Behavior) =>
  operationsOf(behavior)
    .map(({ kind }) => kind)
    .sort()
    .join(" ");
const typesOf = ({ variables }: Behavior) =>
  Object.fromEntries(variables.map(({ name, type }) => [name, formatType(type)]));

describe("the operations left with a pass, and not without it", () => {
  test.each([
    ["constants", "int f(int x) { static int k = 3; if (k > 5) k = 0; return k > 2 ? x : x * x; }", ""],
    ["constants", "int f(uint8_t x) { static const int t[] = {4, 4, 4, 4}; return t[x & 3] * 9; }", ""],
    ["algebra", "int f(int x, int y) { return (x + y) - y + (y - y); }", ""],
    ["common-subexpressions", "int f(int a, int b) { return a * b ^ (b * a + 1); }", "add mul xor"],
    [
      "common-subexpressions",
      "int f(uint8_t i, int x) { static int m[256]; int old = m[i]; m[i] = x; return old + m[i]; }",
      "add load store",
    ],
    ["dead-code", "int f(uint8_t x) { static int calls, log[256]; log[x] = calls++; return x; }", ""],
    ["strength-reduction", "int f(int x) { return x * 7; }", "sub"],
    ["strength-reduction", "int f(int x) { return x * 82; }", "add add"],
    ["strength-reduction", "int f(int x) { return x / 8; }", "add"],
    ["strength-reduction", "int f(int x) { return x % -8; }", "add sub"],
    ["strength-reduction", "unsigned f(unsigned x) { return x / 8 ^ x % 16; }", "xor"],
    ["strength-reduction", "int f(int x, int y) { return x * (y < 0); }", "select"],
    ["known-bits", "uint32_t f(uint32_t x) { return (x << 3 | x >> 29) & 0xff0f; }", ""],
    ["known-bits", "int f(uint8_t a, uint8_t b) { return (a << 8) + b; }", ""],
    [
      "exclusive-sharing",
      "int f(_Bool c, int a, int b, int x, int y) { return c ? a * b : x * y; }",
      "mul select select",
    ],
    [
      "exclusive-sharing",
      "int f(_Bool c, int a, int b, int x) { return c ? a / b + 1 : x / b; }",
      "add div select select",
    ],
    ["exclusive-sharing", "int f(_Bool c, int a, int b, int x) { return c ? a + b : x + a; }", "add select"],
  ])("%s: %s", async (pass, text, kinds) => {
    expect(kindsOf(await optimized(text))).toBe(kinds);
    expect(kindsOf(await optimized(text, { disabled: [pass] }))).not.toBe(kinds);
  });
});

test("a constant of many digits keeps its multiplier", async () => {
  expect(kindsOf(await optimized("int f(int x) { return x * 0x555; }"))).toBe("mul");
});

test("an array whose addresses turn out constant becomes named variables", async () => {
  const result = await optimized("int f(int x) { static int line[99], at = 3; line[at] += x; return line[at]; }");
  expect(result.memories).toEqual([]);
  expect(typesOf(result)).toHaveProperty("line_3");
});

describe("tree balancing", () => {
  test("makes a chain of eight terms three deep", async () => {
    const text =
      "int f(int a, int b, int c, int d, int e, int g, int h, int i) { return a + b - c + d - e - g + h + i; }";
    expect(depthOf((await optimized(text)).blocks[0])).toBe(3);
    expect(depthOf((await optimized(text, { disabled: ["tree-balancing"] })).blocks[0])).toBe(7);
  });

  test("adds state last", async () => {
    const { blocks, variables } = await optimized(
      "int f(int a, int b, int c) { static int sum; return sum = sum + a + b + c; }",
    );
    const { nodes } = blocks[0];
    const operands = nodes.findLast((node) => !isWiring(node))?.args.map((arg) => nodes[arg]);
    expect(operands?.flatMap((node) => (node.kind === "read" ? [variables[node.variable].name] : []))).toEqual(["sum"]);
  });

  test("stops at a link that wraps", async () => {
    const { blocks } = await optimized("int f(int a, int b, int c, int d) { return (uint8_t)(a + b) + c + d; }");
    expect(
      blocks[0].nodes
        .filter(({ kind }) => kind === "add")
        .map(({ type }) => type.width)
        .sort(),
    ).toEqual([32, 32, 8]);
  });
});

describe("control flow", () => {
  test("GCD is a test, a loop of one block and two variables", async () => {
    const { blocks, variables } = optimize(await loadBehavior(fixture("gcd")));
    expect(blocks.map(({ name }) => name)).toEqual(["entry", "while_body", "return"]);
    expect(variables.map(({ name }) => name)).toEqual(["a", "b"]);
  });

  test.each([
    "int f(int x) { if (x > 9) return 9; if (x < -9) return -9; return x; }",
    "int f(uint8_t i, int x) { static int m[256]; if (x > 0) m[i] = x; return m[3]; }",
    "int f(int op, int a) { int n = 0; switch (op) { case 0: return a + 1; case 1: a = -a; case 2: a += a > 9 && ++n; break; default: a = ~a; } return a + n; }",
  ])("%s is one block", async (text) => {
    expect((await optimized(text)).blocks).toHaveLength(1);
    expect((await optimized(text, { disabled: ["if-conversion"] })).blocks.length).toBeGreaterThan(1);
  });

  test.each([
    "int f(int x, int y) { if (x > 9) x /= y; return x; }",
    "int f(int x, int y) { if (x > 9) x = (x * y + 1) * x * x; return x; }",
    "int f(int x, const int a[8]) { if (x > 9) x = a[x & 7]; return x; }",
  ])("%s keeps its branch", async (text) => {
    expect((await optimized(text)).blocks[0].exit.kind).toBe("branch");
  });

  test("a test at the top of a loop moves to its bottom", async () => {
    const text = "int f(uint8_t n, int x) { for (;;) { if (n == 0) break; x = x * x * x + n--; } return x; }";
    const loopsOnItself = ({ blocks }: Behavior) =>
      blocks.some(({ exit }, at) => exit.kind === "branch" && [exit.whenTrue, exit.whenFalse].includes(at));
    expect(loopsOnItself(await optimized(text))).toBe(true);
    expect(loopsOnItself(await optimized(text, { disabled: ["loop-rotation"] }))).toBe(false);
  });

  test("no block is left that only moves values", async () => {
    const text = "int f(uint8_t n, int x) { do x = x * x + 1; while (n--); return x >> 4; }";
    const moves = ({ blocks }: Behavior) =>
      blocks.slice(1).filter(({ nodes }) => nodes.length > 0 && nodes.every(isWiring));
    expect(moves(await optimized(text))).toHaveLength(0);
    expect(moves(await optimized(text, { disabled: ["jump-threading"] }))).toHaveLength(1);
  });
});

describe("widths", () => {
  test("bytes promoted to int get 8-bit units", async () => {
    const text = "uint8_t f(uint8_t a, uint8_t b, uint8_t c) { return a * b + c; }";
    expect(operationsOf(await optimized(text)).map(({ width }) => width)).toEqual([8, 8]);
    expect(operationsOf(await optimized(text, { disabled: ["demanded-bits"] })).map(({ width }) => width)).toEqual([
      16, 16,
    ]);
  });

  test("a product of 16-bit numbers gets a 16 by 16 multiplier", async () => {
    const result = await optimized("int64_t f(int16_t a, int16_t b) { return (int64_t)a * b; }");
    expect(operationsOf(result)).toMatchObject([{ width: 32, operandWidths: [16, 16] }]);
  });

  test.each([
    ["for (int i = 0; i < 100; i++) x = x * x + i;", "u7"],
    ["int i = 32; do x = x * x + 1; while (--i);", "u5"],
    ["for (int i = 0; i < n; i++) x = x * x + i;", "u8"],
    ["static int i; if (++i == 7) i = 0; x += i;", "u3"],
  ])("the counter of %s is %s", async (body, type) => {
    expect(typesOf(await optimized(`int f(int x, uint8_t n) { ${body} return x; }`)).i).toBe(type);
  });

  test("memory words are as wide as what is stored", async () => {
    const { memories } = await optimized(
      "int f(uint8_t i, uint8_t x) { static int m[256]; m[i] = x + 1; return m[x]; }",
    );
    expect(memories.map(({ type }) => formatType(type))).toEqual(["u9"]);
  });
});

test("names, places and loop hints survive", async () => {
  const result = await optimized(
    "int f(int x, uint8_t n) {\n#pragma HLS loop_tripcount avg=9\nwhile (n--) {\nint square = x * x;\nx = square + 1; }\nreturn x; }",
  );
  expect(operationsOf(result).find(({ kind }) => kind === "mul")).toMatchObject({
    name: "square",
    location: { line: 5 },
  });
  expect(result.blocks.flatMap(({ loop }) => loop ?? [])).toEqual([{ trips: 9 }]);
});

describe("the library", () => {
  test("gets no kind that it lacks", async () => {
    expect(kindsOf(await optimized("int f(int x) { return x * 7; }", { canPerform: (kind) => kind === "mul" }))).toBe(
      "mul",
    );
  });

  test("has comparisons restated even with every pass off", async () => {
    const options = { disabled: ["all"], canPerform: (kind: string) => kind === "lt" };
    expect(kindsOf(await optimized("_Bool f(int a, int b) { return a >= b; }", options))).toBe("lt not");
  });
});

describe("turning passes off", () => {
  test.each([
    ["elliptic", 8, 34],
    ["ar_lattice", 16, 28],
    ["fir", 8, 15],
  ])("keeps the classic operations of %s", async (name, products, total) => {
    const disabledPasses = ["strength-reduction", "tree-balancing", "common-subexpressions"];
    const { operations } = await schedule(fixture(name), { disabledPasses });
    expect([operations.filter(({ kind }) => kind === "mul").length, operations.length]).toEqual([products, total]);
  });

  test("all of them changes nothing", async () => {
    const behavior = await loadBehavior(fixture("gcd"));
    expect(optimize(behavior, { disabled: ["all"] })).toBe(behavior);
    expect(optimize(behavior, { disabled: allBut() })).toBe(behavior);
  });

  test("refuses an unknown name", async () => {
    await expect(schedule(fixture("gcd"), { disabledPasses: ["range"] })).rejects.toThrow("did you mean 'ranges'?");
  });

  test("is not needed for a graph", async () => {
    const text =
      "digraph g { x [opcode=input]; k [opcode=const value=2]; m [opcode=mul]; y [opcode=output]; x -> m; k -> m; m -> y }";
    const { operations } = await schedule({ file: "g.dot", language: "dot", text });
    expect(operations.map(({ kind }) => kind)).toEqual(["mul"]);
  });
});
