import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { HEADERS } from "../../src/frontend/c/headers.js";
import { PREDEFINED } from "../../src/frontend/c/headers/predefined.js";
import { tokenize } from "../../src/frontend/c/lexer.js";
import { preprocess } from "../../src/frontend/c/preprocessor.js";
import { LIMITS } from "../../src/frontend/limits.js";
import type { Diagnostic } from "../../src/support/errors.js";
import { compile, errorsOf, run } from "./compile.js";

const tokensOf = (text: string, note?: (note: Diagnostic) => void) =>
  preprocess({ file: "<stdin>", language: "c", text }, () => undefined, note);
const spelled = (tokens: readonly { text: string }[]) => tokens.map(({ text }) => text).join(" ");
const gcc = (input: string, ...flags: string[]) =>
  execFileSync("gcc", ["-w", ...flags, "-x", "c", "-o", "-", "-"], { input, encoding: "utf8", maxBuffer: 1 << 26 });
const chosen = (conditions: string[]) =>
  conditions.map((condition, index) => `#if ${condition}\nyes${index}\n#else\nno${index}\n#endif\n`).join("");

describe("the preprocessor agrees with gcc", () => {
  test.each(
    Object.entries({
      "byte order": chosen(["__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__", "__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__"]),
      arithmetic: chosen([
        "-1 < 0u",
        "(1 ? -1 : 0u) > 0",
        "0x7fffffff + 1 > 0",
        "(1 < 2) << 40",
        "0xffffffffffffffff > 0 && -1 >> 70 == -1",
        "0 && 1 / 0 || 1 || 2 % 0",
        "-7 / 2 == -3 && -7 % 2 == -1 && ~0u == 18446744073709551615u",
        "'\\377' < 0 && 'ab' == 24930 && L'a' == 97 && 010 == 0b1000",
        "1 - 2 - 3 == -4 && (2 | 1 ^ 1 & 3) == 2 && !unknown",
      ]),
      "defined from a macro": `#define A 0\n#define HAS defined(A) && !defined B\n${chosen(["HAS", "!defined __FILE__"])}`,
      questions: chosen([
        "defined __has_include && __has_include(<stdint.h>)",
        '__has_include("absent.h")',
        "__has_attribute(__packed__) && !__has_attribute(absent)",
        "__has_builtin(__builtin_bswap32) && !__has_builtin(__builtin_absent)",
      ]),
      "saved macros": `#define A 1\n#pragma push_macro("A")\n#pragma push_macro("B")\n#undef A\n#define A 2\n#define B 3
        A B\n#pragma pop_macro("A")\n_Pragma("pop_macro(\\"B\\")") A B`,
      "places and counters": `#define TWICE(x) x x\n__COUNTER__ TWICE(__COUNTER__) __COUNTER__ __FILE__ __LI\\\nNE__
        #line 70 "other.c"\n__LINE__ __FILE__\n__LINE__`,
      "directives among arguments": "#define F(a, b) b a\nF(1,\n#ifdef F\n2\n#else\n3\n#endif\n) F\n#undef G\n(4, 5)",
      rescanning: `#define f(a) a * g\n#define g(a) f(a)\n#define self self + f(self)\n#define APPLY(m, x) m(x)
        f(2)(9) self APPLY(f, APPLY(f, 1))`,
      "strings and pastes": `#define S(...) #__VA_ARGS__\n#define X(...) S(__VA_ARGS__)\n#define P(a, b) a ## b\n#define E
        #define O(a, ...) (a __VA_OPT__(,) __VA_ARGS__)\n#define G(a, r...) (a, ## r)\n#define W(a) X([a] a)
        S(a  "b\\n" , 'c') X(P(1, 2) P(, x) P(<, <=)) O(1) O(1, E) O(1, 2) G(1) G(1, 2) W( 1 )`,
    }),
  )("%s", (_, text) => {
    expect(spelled(tokensOf(text))).toBe(spelled(tokenize(gcc(text, "-E", "-P"), "gcc")));
  });
});

describe("the built-in headers", () => {
  const all = [...HEADERS.keys()].map((name) => `#include <${name}>\n`).join("");
  const written = [PREDEFINED, ...HEADERS.values()].join("\n");
  const declarations = spelled(tokensOf(all));

  test("give each constant the type and value that gcc's give it", () => {
    // Ours alone, those that follow the day or the version, and those that are no constant.
    const apart =
      /^(__(CSTEP|SYNTHESIS|STDC_NO|GNUC|VERSION|DATE|TIME|u?int128_t)|st_|SIG_(DFL|IGN|ERR)|MB_CUR_MAX|NAN|bool|align(as|of)|noreturn|static_assert)|_(TYPE__|INITIALIZER)$/;
    const names = [...written.matchAll(/^#define (\w+) [\w("]/gm)]
      .map((match) => match[1])
      .filter((name) => !apart.test(name));
    const checks = [...new Set(names)].map((name) => {
      const label = `"${name}"`;
      if (/^(PRI|SCN)/.test(name)) return `_Static_assert(!__builtin_strcmp(KEEP_${name}, ${name}), ${label});`;
      const sameType = `__builtin_types_compatible_p(__typeof__(KEEP_${name}), __typeof__(${name}))`;
      return `_Static_assert(${sameType} && KEEP_${name} == ${name}, ${label});`;
    });
    const mixed = spelled(tokensOf(all + checks.join("\n"))).slice(declarations.length);
    expect(checks.length).toBeGreaterThan(700);
    gcc(all + mixed.replaceAll("KEEP_", "").replaceAll(";", ";\n"), "-fsyntax-only");
  });

  test("give each type the size, alignment and sign that gcc's give it", () => {
    const names = [...declarations.matchAll(/typedef (?:struct \{[^}]*\}|[\w ]+?) (\w+) [;[,]/g)].map(
      (match) => match[1],
    );
    const integers = [...declarations.matchAll(/typedef (?!struct|\w*jmp_buf)[\w ]+ (\w+) ;/g)].map(
      (match) => match[1],
    );
    const types = [
      ...names.filter((name) => !["FILE", "DIR"].includes(name)),
      ...[...declarations.matchAll(/(struct \w+) \{/g)].map((match) => match[1]),
      ...[...PREDEFINED.matchAll(/\w+_TYPE__/g)].map((match) => match[0]),
    ];
    const facts = [
      ...types.flatMap((type) => [`sizeof(${type})`, `_Alignof(${type})`]),
      ...integers.map((type) => `(${type})-1 < 0`),
    ];
    const text =
      all + facts.map((fact, index) => `const int fact${index}_${fact.replace(/\W/g, "")} = 1 + (${fact});`).join("\n");
    const values = (source: string) => gcc(source, "-S").match(/^fact\w+:\s+\.long\s+\d+/gm);
    expect(values(text)).toHaveLength(facts.length);
    expect(values(spelled(tokensOf(text)))).toEqual(values(text));
  });

  test("are understood alone and together", async () => {
    for (const name of HEADERS.keys()) await compile(`#include <${name}>\nint f(int a) { return a; }`);
    const body = "return htonl(a) + le16toh(a) + bswap_16(a) + MAX(a, 1) + S_ISDIR(a) + (a not_eq EINVAL);";
    expect(run(await compile(`${all}unsigned f(unsigned a) { ${body} }`), [0x14002n])).toEqual([
      [0x02400100n + 0x4002n + 0x0240n + 0x14002n + 1n + 1n],
    ]);
  });
});

test("included files are searched in gcc's order", async () => {
  const includes = Object.entries({
    "src/limits.h": "#define BESIDE 1000",
    "first/limits.h": "#include_next <limits.h>\n#define FIRST 100",
    "second/limits.h": "#if __has_include_next(<limits.h>)\n#include_next <limits.h>\n#endif\n#define SECOND 20",
  }).map(([name, content]) => ({ name, content }));
  const text = `#include <limits.h>\n#ifdef BESIDE\n#error\n#endif\n#include "limits.h"
    int f(void) { return BESIDE + FIRST + SECOND + CHAR_BIT; }`;
  const behavior = await compile(text, { file: "src/f.c", includes, includeFolders: ["first", "second"] });
  expect(run(behavior, [])).toEqual([[1128n]]);
});

test("a pragma becomes one token, with its macros expanded", () => {
  const text = `#define N 2\n#define F(x) x\n#define DO(x) _Pragma(#x)\n#pragma pack(push, N)\nDO(unroll N)\n#pragma F(`;
  expect(tokensOf(text).map(({ kind, text, location }) => [kind, text, location.line])).toEqual([
    ["pragma", "#pack(push, 2)", 4],
    ["pragma", "#unroll 2", 5],
    ["pragma", "#F(", 6],
  ]);
});

test("warnings and messages become located notes", () => {
  const notes: Diagnostic[] = [];
  const text = `#line 50\n#warning too old\n#define V "2"\n#pragma message("v" V)\n_Pragma("GCC warning \\"slow\\"")
#pragma pop_macro("V")\n#if 0\n#warning unseen\n#endif`;
  expect(tokensOf(text, (note) => notes.push(note))).toEqual([]);
  expect(notes.map(({ line, message }) => [line, message])).toEqual([
    [2, "#warning too old"],
    [4, "#pragma message: v2"],
    [5, "#pragma GCC warning: slow"],
    [6, expect.stringContaining("no push_macro")],
  ]);
});

test.each([
  ["#if 1 / 0\n#endif", "bad-directive", 7],
  ["#if 1 +\n#endif", "syntax", 7],
  ["#if 1.5\n#endif", "bad-number", 5],
  ["#if ABSENT(1)\n#endif", "bad-directive", 5],
  ["#if __has_include(a)\n#endif", "bad-directive", 19],
  ["#line x", "bad-directive", 2],
  ['#pragma GCC error "no"', "error-directive", 2],
  [" _Pragma(1)", "bad-directive", 2],
])("%j is refused at its place", async (text, code, column) => {
  expect(await errorsOf(text)).toMatchObject([{ code, line: 1, column }]);
});

test("a table as long as the longest array gets through", () => {
  const count = LIMITS.words.most;
  const tokens = tokensOf("-2147483647,\n".repeat(count));
  expect(tokens).toHaveLength(3 * count);
  expect(tokens.at(-1)?.location).toMatchObject({ line: count, column: 12 });
});
