import { describe, expect, it } from "vitest";
import type { Behavior } from "../../../src/ir/behavior.js";
import { range } from "../../../src/support/collections.js";
import { compile, errorsOf, run } from "../../frontend/compile.js";

const products = ({ blocks }: Behavior) =>
  blocks.flatMap(({ nodes }) => nodes).filter(({ kind }) => kind === "mul").length;
/** `g` has one product among `size` operations. */
const calling = (size: number, sites: number, inside = "", around = (calls: string) => calls) =>
  `int g(int a) {\n${inside}\n${"a ^= a + 1; ".repeat(size / 2)} return a * a; }
   int f(int a) {\n${around(
     range(sites)
       .map((site) => `a += g(a + ${site});`)
       .join(" "),
   )} return a; }`;

describe("a function", () => {
  it.each([
    ["that is small is copied", 40, calling(10, 40)],
    ["that is large is copied to a few places", 2, calling(200, 2)],
    ["that is large and called from many places is built once", 1, calling(200, 9)],
    ["is copied when a pragma asks", 9, calling(200, 9, "#pragma HLS inline")],
    ["is built once when a pragma asks", 1, calling(2, 3, "#pragma HLS inline off")],
    [
      "is copied into a pipelined loop",
      9,
      calling(200, 9, "", (calls) => `#pragma pipeline\nwhile (a & 1) { ${calls} }`),
    ],
  ])("%s", async (_, copies, text) => {
    expect(products(await compile(text))).toBe(copies);
  });

  it("gives the same results shared and copied", async () => {
    const [shared, copied] = await Promise.all(
      ["off", ""].map((how) => compile(calling(6, 11, `#pragma HLS inline ${how}`))),
    );
    expect(run(shared, [1n], [-77n])).toEqual(run(copied, [1n], [-77n]));
  });

  it("does not turn an output into an input by being shared", async () => {
    const { inputs } = await compile(`__attribute__((noinline)) int g(int a) { return a * a; }
      int f(int a, int *out) { *out = g(a); return g(a + 1) + *out; }`);
    expect(inputs.map(({ name }) => name)).toEqual(["a"]);
  });

  it("that recurses twice a level grows with the depth, not with the calls", async () => {
    const behavior = await compile(
      "int g(int n) { return n < 2 ? 1 : g(n - 1) * 2 + g(n - 2); } int f(int n) { return g(n & 31); }",
    );
    expect(behavior.blocks.length).toBeLessThan(2000);
    expect(run(behavior, [10n])).toEqual([[3363n]]);
  });
});

describe("several files", () => {
  const first = "static int k = 2; static int own(void) { return k; } extern int t[]; int shared; struct p { int x; };";

  it("are linked, each with its own statics", async () => {
    const content =
      "struct p { int x; }; static int k = 30; static int own(void) { return k; } int t[] = { 500 }; int shared = 7; int g(struct p v) { return own() + v.x + shared++; }";
    const text = `${first} int g(struct p); int f(int a) { return own() + g((struct p){ a }) + t[0] + shared; }`;
    expect(run(await compile(text, { sources: [{ name: "other.c", content }] }), [1000n])).toEqual([[1547n]]);
  });

  it("let a weak definition give way", async () => {
    const text = "__attribute__((weak)) int g(void) { return 1; } int f(void) { return g(); }";
    expect(
      run(await compile(text, { sources: [{ name: "other.c", content: "int g(void) { return 2; }" }] }), []),
    ).toEqual([[2n]]);
  });

  it.each([
    ["redefinition", "other.c", "int f(void) { return 2; }"],
    ["undefined-function", "test.c", "static int g(void) { return 1; }"],
  ])("give the error %s in %s", async (code, file, content) => {
    const [error] = await errorsOf("int g(void); int f(void) { return g(); }", {
      sources: [{ name: "other.c", content }],
    });
    expect(error).toMatchObject({ code, file, line: 1 });
  });
});
