import { describe, expect, it } from "vitest";
import { compile, errorsOf, notesOf, run } from "./compile.js";

/** Line 2 is the first of `lines`. */
const inFunction = (...lines: string[]) =>
  ["enum { N = 4 }; int f(int a, int v[8]) {", ...lines, "return a; }"].join("\n");
const inLoop = (pragma: string) => inFunction("for (int i = 0; i < v[0]; i++) {", "a *= 3;", pragma, "}");
const hintsOf = async (text: string, options = {}) =>
  (await compile(text, options)).blocks.flatMap(({ loop }) => loop ?? []);

describe("a note names what was dropped, and its line", () => {
  it.each([
    ["unknown-pragma", 4, "did you mean 'unroll'?", inLoop("#pragma HLS UNROL")],
    ["ignored-pragma", 1, "omp", `#pragma omp declare simd\n${inFunction()}`],
    ["ignored-pragma", 2, "array_partition", inFunction("#pragma HLS array_partition variable=v")],
    ["ignored-pragma", 4, "did you mean 'factor'?", inLoop("#pragma HLS unroll factor=2 facter=2")],
    ["ignored-pragma", 2, "before a loop", inFunction("#pragma unroll")],
    ["ignored-pragma", 2, "'s_axilite'", inFunction("#pragma HLS interface s_axilite port=a")],
    ["ignored-pragma", 2, "no parameter 'w'", inFunction("#pragma HLS interface ap_memory port=w")],
    ["ignored-pragma", 2, "depth", inFunction("#pragma HLS interface port=v depth=9")],
    ["bad-pragma", 4, "'M' is not declared", inLoop("#pragma HLS loop_tripcount max=M")],
    ["bad-pragma", 4, "not a constant", inLoop("#pragma HLS pipeline II=a")],
    ["bad-pragma", 4, "expected an expression", inLoop("#pragma HLS pipeline II=")],
    ["bad-pragma", 4, "from 0 to 1", inLoop("#pragma probability 1.5")],
    ["bad-pragma", 1, "pack", `#pragma pack(3)\n${inFunction()}`],
    ["cannot-unroll", 4, "give it a factor", inLoop("#pragma HLS unroll")],
    ["cannot-unroll", 2, "4096", inFunction("#pragma unroll", "for (int i = 0; i < 5000; i++) a *= 3;")],
    ["ambiguous-pragma", 2, "loop that follows", inFunction("#pragma HLS pipeline", "while (a & 1) a *= a;")],
    ["ignored-attribute", 2, "did you mean 'packed'?", inFunction("struct { int x; } __attribute__((paked)) s;")],
    ["dropped-call", 2, "'printf'", inFunction('printf("%f", sqrt(a));')],
    ["dropped-call", 2, "'assert'", "#include <assert.h>\nint f(int a) { assert(is_valid(a)); return a; }"],
    ["dropped-call", 2, "also on lines 3, 4, 5", inFunction(...Array(4).fill('puts("x");'))],
    ["undefined-macros", 1, "'BYTE_ORDER'", `#if BYTE_ORDER == BIG_ENDIAN\n#endif\n${inFunction()}`],
    [
      "stated-depth",
      1,
      "beyond 2 levels",
      "int g(int n) {\n#pragma recursion depth=2\nreturn n ? g(n / 2) + 1 : 0; } int f(int a) { return g(a); }",
    ],
    ["exit-call", 2, "'abort'", inFunction("if (a) abort();")],
    ["null-pointer", 2, "if this is ever reached", inFunction("int *p = 0; if (a) *p = 1;")],
    ["index-out-of-bounds", 2, "index 8 is outside 'v'", inFunction("int *p = v + 4; if (a) a = p[4];")],
    ["merged-volatile", 3, "'in'", "int f(volatile int *in) {\nint a = *in;\nreturn a + *in; }"],
    ["merged-volatile", 2, "'busy'", "volatile int busy = 1;\nint f(void) { return busy; }"],
    ["unread-global", 1, "'total'", "int total;\nvoid f(int a) { total = a; }"],
    [
      "unreached-write",
      3,
      "'gain'",
      "int gain[2];\nint f(int a) { return gain[a]; }\nint main() { load(gain); return f(1); }",
    ],
    [
      "unreached-write",
      2,
      "'t'",
      "int t[4];\nvoid init(void) { int *p = t; *p = 1; }\nint main() { init(); }\nint f(int a) { return t[a]; }",
    ],
    [
      "unreached-write",
      3,
      "'g'",
      "struct { int c[4]; } g;\nint f(int a) { return g.c[a]; }\nint main() { fill(g.c); }",
    ],
    ["unreached-write", 2, "'t'", "int t[4], *p = t; int f(int a) { return t[a] + !p; }\nint main() { p[1] = 3; }"],
    [
      "pointer-without-port",
      2,
      "'c.at'",
      "struct c { int *at; };\nint f(struct c *c, int v[4], int a) { if (a) c->at = v; return *c->at++; }",
    ],
    [
      "bad-pragma",
      2,
      "from 1 to 256",
      "int g(int n) {\n#pragma recursion depth=999\nreturn n ? g(n - 1) : 0; } int f(int a) { return g(a & 3); }",
    ],
    ["unwritten-global", 1, "'in'", "int in[4];\nint f(int a) { return in[a]; }"],
    [
      "merged-volatile",
      3,
      "'p'",
      "struct s { int a; }; void f(volatile struct s *p, struct s t) {\n*p = t;\nt.a++; *p = t; }",
    ],
    ["ignored-pragma", 4, "'rewind'", inLoop("#pragma HLS pipeline rewind II=2")],
    [
      "cannot-unroll",
      2,
      "operations",
      inFunction(
        "#pragma unroll",
        "for (int i = 0; i < 4000; i++)",
        "#pragma unroll",
        "for (int j = 0; j < 999; j++) a *= 3;",
      ),
    ],
    ["ignored-pragma", 3, "never repeats", inFunction("do {", "#pragma HLS pipeline", "a++; } while (0);")],
    [
      "pipeline-ignored",
      4,
      "unrolled",
      inFunction("#pragma unroll", "#pragma pipeline", "for (int i = 0; i < 3; i++) a *= a;"),
    ],
    [
      "ignored-pragma",
      2,
      "'g'",
      "int g(int a) {\n#pragma HLS inline off\nreturn a * a; } int f(int a) {\n#pragma pipeline\nwhile (a & 1) a = g(a); return g(a); }",
    ],
    ["copied-port", 2, "'s'", "struct s { short a, b; };\nint f(struct s *s, int i) { return ((char *)s)[i & 3]; }"],
  ])("%s on line %i: %s", async (code, line, words, text) => {
    expect(await notesOf(text, { top: "f" })).toEqual([
      expect.objectContaining({ code, line, message: expect.stringContaining(words) }),
    ]);
  });

  it.each([
    [
      "pragmas that are honoured",
      inFunction("#pragma HLS INTERFACE mode=ap_memory port=v depth=N*2", "#pragma HLS inline recursive"),
    ],
    ["code that is not reached", `${inFunction()}\nint main(void) {\n#pragma omp parallel\nputs("x"); }`],
    [
      "refused calls that constants rule out",
      "int g(int *p) { if (!p) p = malloc(4); return *p; } int f(int a) { return g(&a); }",
    ],
    [
      "parameters that are of no use",
      "#include <stdio.h>\nstruct s { int a; float g; void *user; }; int f(FILE *log, const struct s *s) { return s->a; }",
    ],
    ["one read and one write of a volatile port", "void f(volatile int *p) { *p += 1; }"],
    [
      "a table that main only prints",
      'int t[2] = { 1 }; int f(int a) { return t[a]; } int main() { printf("%p", t); }',
    ],
    ["a read that its condition guards", "int g(int *p) { return p && *p; } int f(int a) { return g(0) + g(&a); }"],
  ])("and there is none for %s", async (_, text) => {
    expect(await notesOf(text)).toEqual([]);
  });

  it("also beside the error that it explains", async () => {
    const [, cause] = await errorsOf("int f(int *v, int i) {\n#pragma HLS interface port=v dept=8\nreturn v[i]; }");
    expect(cause.message).toContain("did you mean 'depth'?");
  });

  it("once, however often its function is copied", async () => {
    expect(await notesOf('void g(int a) { printf("%d", a); } void f(int a) { g(a); g(-a); }')).toHaveLength(1);
  });
});

describe("a dropped call", () => {
  it("keeps the effects of its arguments", async () => {
    const text = `double real(long bits) { union { long l; double d; } u = { bits }; return u.d / 2; }
      int n; int bump(void) { return n += 10; }
      int f(int a) { printf("%d %d %f", a++, bump(), real(a)); return a + n; }`;
    expect(run(await compile(text), [1n], [1n])).toEqual([[12n], [22n]]);
  });

  it("of exit gives main its result", async () => {
    const text = "void check(int a) { if (a < 0) exit(3); } int main(int a) { check(a); check(a - 5); return 7; }";
    expect(run(await compile(text, { top: "main" }), [9n], [2n], [-1n])).toEqual([[7n], [3n], [3n]]);
  });
});

describe("a hint", () => {
  it.each([
    [inLoop("#pragma HLS LOOP_TRIPCOUNT min = 2 max = N * (1 + 1)"), { trips: 5 }],
    [inLoop("#pragma tripcount(min=2, max=4)"), { trips: 3 }],
    [inLoop("const int K = N - 1;\n#pragma HLS pipeline II=K"), { pipeline: 3 }],
    [inLoop("if (a) {\n#pragma pipeline II=min\n}"), { pipeline: "min" }],
    [inFunction("#pragma pipeline 2", "rows: while (a & 1) a *= a;"), { pipeline: 2 }],
  ])("takes constant expressions, anywhere in its loop: %#", async (text, hints) => {
    expect(await hintsOf(text)).toEqual([hints]);
  });

  it("can be turned off in either spelling", async () => {
    for (const off of ["off", "off=true"]) expect(await hintsOf(inLoop(`#pragma HLS pipeline ${off}`))).toEqual([]);
  });

  it("to pipeline a function is about its calls, unless such pragmas are ignored", async () => {
    const text = inFunction("int b = a * a;", "#pragma HLS PIPELINE II=N", "a += b;");
    expect((await compile(text)).pipeline).toMatchObject({ ii: 4, location: { line: 3 } });
    expect((await compile(text, { ignorePragmas: ["PIPELINE"] })).pipeline).toBeUndefined();
    expect((await errorsOf(text, { ignorePragmas: ["pipelin"] }))[0].message).toContain("did you mean 'pipeline'?");
  });
});
