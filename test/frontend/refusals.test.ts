import { describe, expect, it } from "vitest";
import { range } from "../../src/support/collections.js";
import { CstepError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { compile, errorsOf } from "./compile.js";
import { CONTROL_PROGRAMS } from "./control-programs.js";
import { POINTER_PROGRAMS } from "./pointer-programs.js";
import { PROGRAMS } from "./programs.js";

const body = (text: string) => `int f(int a) { ${text} }`;
const doubling = (line: (level: number) => string) => range(40).map(line).join("\n");

describe("a refusal names its cause and its place", () => {
  it.each([
    ["unsupported-float", body("return a * 0.5;"), "* 0.5"],
    ["unsupported-float", body("double k = a; k += 2; return k;"), "a; k"],
    ["unsupported-float", body("return a ? 0.5 : 1.5;"), "return"],
    ["unsupported-float", body("float t[2] = { 1, 2 }; return t[a];"), "return"],
    ["bad-number", body("return 1e39f;"), "1e39f"],
    ["bad-number", body("return 1 / 0.0;"), "/ 0.0"],
    ["type-mismatch", body("return 3 % 2.0;"), "% 2.0"],
    ["redefinition", body("struct { int x; struct { int x; }; } s; return 0;"), "s;"],
    ["unsupported-recursion", body("return f(a - 1);"), "f(a"],
    ["unsupported-heap", body("int *p = malloc(4); return 0;"), "malloc"],
    ["unsupported-function-pointer", "int f(int (*g)(int)) { return 0; }", "g)"],
    ["unsupported-float", body("return sqrt(2.0);"), "sqrt"],
    ["unsupported-unsized-pointer", "long f(const char *s) { return strlen(s); }", "strlen"],
    ["unsupported-variadic", `int g(int n, ...) { return va_arg(n, int); } ${body("return g(1, a);")}`, "va_arg"],
    ["unsupported-assembly", body('__asm__("nop"); return a;'), "__asm__"],
    ["unsupported-goto", body("void *p = 0; goto *p;"), "goto"],
    ["undeclared-name", body("goto dne; done: return 1;"), "dne"],
    ["redefinition", body("x: if (a--) goto x; x: return 1;"), "x: return"],
    ["undeclared-name", "int f(a) int b; { return a; }", "b;"],
    ["unsupported-input-output", body('scanf("%d", &a); return a;'), "scanf"],
    ["unsupported-unsized-pointer", "int f(int *p, int i) { return p[i]; }", "[i]"],
    ["unsupported-unsized-pointer", "int f(int *p) { return p[-1]; }", "[-1]"],
    ["unsupported-unsized-pointer", "int f(char *p) { int n = 0; while (*p++) n++; return n; }", "*p++"],
    ["unsupported-pointer-cast", body("return *(int *)0x4000;"), "*(int"],
    ["unsupported-port", "struct s { int *p; }; int f(struct s *o) { return *o->p; }", "o) {"],
    ["unsupported-port", "struct s { int (*g)(void); }; int f(struct s *o) { return o->g ? o->g() : 0; }", "o) {"],
    ["unsupported-attribute", "typedef int v __attribute__((vector_size(16)));", "vector_size"],
    ["bad-type", body("struct s { struct s inner; } o; return 0;"), "o;"],
    ["null-pointer", body("int *p = 0; return *p;"), "*p;"],
    ["null-pointer", body("int (*g)(void) = 0; return g();"), "();"],
    ["assignment-to-const", body("static const int t[2] = { 1 }; int *p = (int *)t; p[a] = 1; return 0;"), "= 1;"],
    ["index-out-of-bounds", `int g(int *p) { return p[7]; } ${body("int t[4] = { a }; return g(t);")}`, "[7]"],
    ["index-out-of-bounds", body("int t[2][2]; return t[0][2];"), "[2];"],
    ["assignment-to-const", body("const int k = 1; k = a; return k;"), "= a"],
    ["duplicate-case", body("switch (a) { case 1: case 2 - 1: ; } return a;"), "case 2"],
    ["not-constant", body("int t[a]; return 0;"), "a]"],
    ["unknown-type", "uint8_t f(void) { return 0; }", "uint8_t"],
    ["missing-include", '#include "absent.h"', '"absent'],
    ["static-assertion", `_Static_assert(sizeof(long) == 4, "no"); ${body("")}`, "_Static"],
    ["ambiguous-top", "void f(void) {} void g(void) {}", "g("],
    ["syntax", body("return a @ 1;"), "@"],
  ])("%s", async (code, text, place) => {
    const [error] = await errorsOf(text);
    expect(error).toMatchObject({ code, file: "test.c", line: 1, excerpt: text });
    expect(error.column).toBe(text.lastIndexOf(place) + 1);
  });

  it("gives several errors at once, with suggestions", async () => {
    const errors = await errorsOf("int f(int count) {\n  return cuont +\n other;\n}");
    expect(errors.map(({ line, message }) => [line, message])).toEqual([
      [2, "'cuont' is not declared; did you mean 'count'?"],
      [3, "'other' is not declared"],
    ]);
  });
});

describe("limits", () => {
  it.each([
    ["parentheses", body(`return ${"(".repeat(20000)}a${")".repeat(20000)};`)],
    ["blocks", body("{".repeat(20000) + "}".repeat(20000))],
    ["conditions", body(`return a${" && a".repeat(20000)};`)],
    ["subscripts", body(`return a${"[0]".repeat(20000)};`)],
    ["loops", body(`${"while (a)".repeat(490)} a = ${"a, ".repeat(400)}a;`)],
    ["macro calls", `#define M(x) x\n${body(`return ${"M(".repeat(1000)}a${")".repeat(1000)};`)}`],
    ["macro growth", `${doubling((n) => `#define M${n} M${n + 1} M${n + 1}`)}\nM0`],
    ["includes", '#include "self.h"'],
    [
      "nested calls",
      `void g0(void) {}\n${range(70)
        .map((n) => `void g${n + 1}(void) { g${n}(); }`)
        .join("\n")}`,
    ],
    ["arrays", body("static int t[100000][100000]; return t[a][a];")],
  ])("stop runaway %s", async (_, text) => {
    const [error] = await errorsOf(text, { includes: [{ name: "self.h", content: '#include "self.h"' }] });
    expect(error.code).toBe("limit-exceeded");
  });

  it("are kept by sharing a function that would have 2^40 copies", async () => {
    const text = `int n; void g0(void) { n++; }\n${doubling((n) => `void g${n + 1}(void) { g${n}(); g${n}(); }`)}`;
    expect((await compile(text)).blocks.length).toBeLessThan(1000);
  });

  it("do not count a long sum as nesting", async () => {
    const { blocks } = await compile(body(`return a${" + a".repeat(3000)};`));
    expect(blocks[0].nodes.filter((node) => node.kind === "add")).toHaveLength(3000);
  });
});

it("gives IR or a located diagnostic for a mutated source", async () => {
  const random = new Random(1);
  for (const round of range(600)) {
    const pieces: string[] =
      `#include <stdint.h>\n${random.pick(Object.values({ ...PROGRAMS, ...POINTER_PROGRAMS, ...CONTROL_PROGRAMS }))}`.match(
        /\w+|\s+|[^]/g,
      ) ?? [];
    const replacement = round % 3 ? random.pick(pieces) : "";
    const text = pieces.with(random.below(pieces.length), replacement).join("");
    const error: unknown = await compile(text).then(
      () => undefined,
      (thrown: unknown) => thrown,
    );
    const located = error instanceof CstepError && error.kind === "input" && error.diagnostics[0].line !== null;
    expect(located ? undefined : error, text).toBeUndefined();
  }
});
