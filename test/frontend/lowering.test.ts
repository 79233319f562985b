import { describe, expect, it } from "vitest";
import { loadBehavior } from "../../src/synthesize/load.js";
import { languageOfFile } from "../../src/frontend/source.js";
import { type Behavior, isWiring } from "../../src/ir/behavior.js";
import { compile, errorsOf, run } from "./compile.js";

const operations = ({ blocks }: Behavior) => blocks.flatMap(({ nodes }) => nodes.filter((node) => !isWiring(node)));
const kinds = (behavior: Behavior) => operations(behavior).map((node) => node.kind);
describe("ports", () => {
  it("follow the use of each pointer", async () => {
    const { inputs, outputs, memories } = await compile(`struct p { int x, y; };
      int f(struct p s, int *out, int *both, int *in, const int *fixed, short t[2][3]) {
        *out = s.x; *both += *out; return *in;
      }`);
    expect(inputs.map((port) => port.name)).toEqual(["s.x", "s.y", "both", "in", "fixed"]);
    expect(outputs.map((port) => port.name)).toEqual(["out", "both", "return"]);
    expect(memories).toMatchObject([{ name: "t", size: 6, external: true }]);
  });

  it("keep an output that a call does not write", async () => {
    const behavior = await compile("void f(int a, int *out) { if (a) *out = a; }");
    expect(run(behavior, [0n], [4n], [0n])).toEqual([[0n], [4n], [4n]]);
  });
});

describe("the shape of the IR", () => {
  it("has named, located operations, and wiring for constant shifts", async () => {
    const behavior = await compile("int f(int a) {\n short t = a * 3; int dead = a - 1; return t << 2 >> 1; }");
    expect(operations(behavior)).toMatchObject([{ kind: "mul", name: "t", location: { line: 2, column: 14 } }]);
  });

  it("has no branch for pure conditions", async () => {
    const behavior = await compile("int f(int a, int b) { return a < b && b < 9 ? a : b; }");
    expect(kinds(behavior)).toEqual(["lt", "lt", "and", "select"]);
  });

  it("has one block, with its hints, for a simple loop", async () => {
    const { blocks } = await compile(`int f(int a) {
      #pragma tripcount min=2 max=8
      for (int i = 0; __builtin_expect(i < 99, 1); i++) {
        #pragma HLS pipeline II=2
        a *= a;
      }
      return a; }`);
    expect(blocks).toHaveLength(3);
    expect(blocks[1]).toMatchObject({ loop: { trips: 5, pipeline: 2 }, exit: { whenTrue: 1, probability: 0.9 } });
  });

  it("unrolls a small loop over a table unless told not to", async () => {
    const source = (pragma: string) => `int f(int a) { static const int t[] = {3, 5, 7};
      ${pragma}
      for (int i = 0; i < 3; i++) a *= t[i];
      return a; }`;
    expect(kinds(await compile(source("")))).toEqual(["mul", "mul", "mul"]);
    expect(kinds(await compile(source("#pragma nounroll")))).toEqual(["load", "mul", "add", "lt"]);
  });
});

describe("what gcc cannot check", () => {
  it("defines what C leaves undefined", async () => {
    const behavior = await compile(`void f(int a, int z, int *q, int *r, int *l, int *s, int *u) {
      int unset; *q = a / z; *r = a % z; *l = a << (z - 1); *s = a >> 40; *u = unset + __builtin_clz(z); }`);
    expect(run(behavior, [-9n, 0n])).toEqual([[0n, -9n, 0n, -1n, 32n]]);
  });

  it("does not promote a _BitInt", async () => {
    const behavior = await compile("int f(unsigned _BitInt(3) a, int *wide) { *wide = a + 7; return a + a; }");
    expect(run(behavior, [7n])).toEqual([[14n, 6n]]);
  });
});

describe("sources", () => {
  it("take defines, and the includes that they carry", async () => {
    const text = '\uFEFF#include "lib/a.h"\r\n#include "lib/a.h"\r\nint f(void) { return A + B + C; }';
    const includes = [
      { name: "lib/a.h", content: '#pragma once\n#include "b.h"\nenum { A = 1 };' },
      { name: "lib/b.h", content: "\uFEFF#define B 70" },
    ];
    const source = { file: "t.c", language: "c", text, includes, defines: [{ name: "C", value: "100" }] } as const;
    const behavior = await loadBehavior(source);
    expect(run(behavior, [])).toEqual([[171n]]);
  });

  it("choose the top function by name", async () => {
    const text = "int first(void) { return 1; } int second(void) { return 2; }";
    expect((await compile(text, { top: "second" })).name).toBe("second");
    expect((await errorsOf(text, { top: "secnd" }))[0].message).toContain("did you mean 'second'?");
  });

  it("get their language from the extension, in any case", () => {
    expect(languageOfFile("A.C")).toBe("c");
    expect(() => languageOfFile("a.py")).toThrow("cannot tell the language");
  });
});
