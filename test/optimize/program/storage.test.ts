import { describe, expect, it } from "vitest";
import type { Behavior } from "../../../src/ir/behavior.js";
import { Interpreter } from "../../../src/ir/interpreter.js";
import { optimize } from "../../../src/optimize/optimize.js";
import { compile, errorsOf, notesOf } from "../../frontend/compile.js";

const STDINT = "#include <stdint.h>\n#include <string.h>\n";
const memoriesOf = ({ memories }: Behavior) =>
  memories.map(({ name, type, size }) => `${name} ${size}x${type.width}`).sort();
const lengthsOf = async (text: string, options = {}) =>
  (await compile(STDINT + text, options)).memories.filter(({ external }) => external).map(({ size }) => size);

describe("storage", () => {
  it("stays apart for objects that one pointer chooses between", async () => {
    const text = "int a[40], b[50]; int f(int c, int i) { int *p = c ? a : b; return p[i]++; }";
    expect(memoriesOf(await compile(text))).toEqual(["a 40x32", "b 50x32"]);
  });

  it("has byte lanes only where it is seen at several widths", async () => {
    const text = `${STDINT}struct { uint32_t seen[40], plain[40]; } s[2]; int32_t signs[40];
      int f(int i, int k) { ((uint16_t *)s[k].seen)[i]++; return s[k].seen[i] + s[k].plain[i]++ + ((uint32_t *)signs)[i]++; }`;
    expect(memoriesOf(await compile(text))).toEqual([
      "s.plain 80x32",
      "s.seen_lane0 80x16",
      "s.seen_lane1 80x16",
      "signs 40x32",
    ]);
  });

  it("keeps its members through void pointers and copies of whole elements", async () => {
    const text = `${STDINT}typedef struct { char c; long l; } item; item a[40], b[40];
      static void move(void *to, const void *from, size_t n) { memcpy(to, from, n); }
      int f(int i, int n) { a[i].l++; a[n].c++; move(b, a, n * sizeof *a); return b[i].c + b[i].l; }`;
    expect(memoriesOf(await compile(text))).toEqual(["a.c 40x8", "a.l 40x64", "b.c 40x8", "b.l 40x64"]);
  });

  it("costs a pointer that walks one array no more than an index", async () => {
    const kinds = async (loop: string) =>
      optimize(await compile(`struct p { int x, y, z; }; int f(struct p v[100]) { int s = 0; ${loop} return s; }`))
        .blocks.flatMap(({ nodes }) => nodes.map(({ kind }) => kind))
        .filter((kind) => !["const", "read", "slice"].includes(kind))
        .sort();
    expect(await kinds("for (struct p *e = v; e < v + 100; e++) s += e->y;")).toEqual(
      await kinds("for (int i = 0; i < 100; i++) s += v[i].y;"),
    );
  });

  it("gives a struct that is seen as bytes the ports of its members", async () => {
    const behavior = await compile(
      "struct s { char a; short t[2]; int b; }; void f(struct s *s, int i) { ((char *)s)[i % 12u]++; }",
    );
    expect(behavior.outputs.map(({ name }) => name)).toEqual(["s.a", "s.b"]);
    const bump = (at: bigint) => new Interpreter(behavior).call({ values: [1n, 2n, at], arrays: [[3n, 4n]] }, 100);
    expect(bump(5n)).toMatchObject({ values: [1n, 2n], arrays: [[3n, 260n]] });
    expect(bump(9n)).toMatchObject({ values: [1n, 258n], arrays: [[3n, 4n]] });
  });
});

describe("the length of a pointer parameter", () => {
  it.each([
    [[16], "int f(int *p) { int s = 0; for (int i = 0; i < 16; i++) s += p[i]; return s; }"],
    [[13], "int f(int *p) { int s = 0; for (int i = 0; i < 15; i += 3) s += p[i]; return s; }"],
    [[600, 300], "void f(int *in, int *out) { for (int i = 0; i < 300; i++) { *out = *in++; *out++ += *in++; } }"],
    [[255], "int f(const char *p, uint8_t n) { int s = 0; while (n--) s += *p++; return s; }"],
    [[65535], "int f(const char *p, uint16_t n) { int s = 0; while (n--) s += *p++; return s; }"],
    [[65536], "int f(int p[], uint16_t i) { return p[i]; }"],
    [[20], "int f(char *p) { int i = 0; while (i < 20 && p[i]) i++; return i; }"],
    [[12], "int f(int (*m)[3], unsigned i) { return m[i & 3][1]; }"],
    [[5, 5], "struct s { int a; char b; }; int f(struct s *p) { return p[4].b; }"],
    [[3], "int f(uint32_t *p, unsigned i) { return ((uint8_t *)p)[i % 10]; }"],
    [[4], "int f(const int *p, int i) { return *(int *)((uintptr_t)p + 4 * (i & 3)); }"],
    [[24], "void f(void *p) { memset(p, 0, 24); }"],
    [[8], "static __attribute__((noinline)) int g(int *q) { return q[3]; } int f(int *p) { return g(p) + g(p + 4); }"],
    [[], "int f(int *p) { int s = 0; for (int i = 0; i < 1; i++) s += p[i]; return s; }"],
  ])("is inferred as %j in %s", async (lengths, text) => {
    expect(await lengthsOf(text)).toEqual(lengths);
  });

  it("is stated in a note when it is inferred", async () => {
    expect(await notesOf("int f(int *p) { return p[6]; }")).toMatchObject([
      { code: "inferred-length", message: expect.stringMatching(/'p'.* 7,/), line: 1 },
    ]);
  });

  it("comes from an option before a pragma, and from that before inference", async () => {
    const text = "int f(int *p) {\n#pragma HLS interface port=p depth=2*16\nreturn p[3]; }";
    expect(await lengthsOf(text)).toEqual([32]);
    expect(await lengthsOf(text, { lengths: [{ name: "p", length: 9 }] })).toEqual([9]);
    expect(await lengthsOf(text, { ignorePragmas: ["interface"] })).toEqual([4]);
  });

  it("cannot be given for anything else", async () => {
    const refusal = async (name: string) =>
      (await errorsOf("int f(int *data, int n) { return data[n]; }", { lengths: [{ name, length: 4 }] }))[0].message;
    expect(await refusal("dat")).toContain("did you mean 'data'?");
    expect(await refusal("n")).toContain("not a pointer");
  });
});
