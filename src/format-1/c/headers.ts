// The standard headers, for LP64. Library functions need no declaration: a call is judged by its name.

function defines(macros: Readonly<Record<string, string | number>>): string {
  return Object.entries(macros)
    .map(([name, value]) => `#define ${name} ${value}\n`)
    .join("");
}

const BASE_TYPES = { 8: "char", 16: "short", 32: "int", 64: "long" } as const;
type Width = keyof typeof BASE_TYPES;
const WIDTHS: readonly Width[] = [8, 16, 32, 64];

function suffixes(width: Width): [signed: string, unsigned: string] {
  return width === 64 ? ["L", "UL"] : ["", width === 32 ? "U" : ""];
}

function bounds(signedName: string, unsignedName: string, width: Width): string {
  const [signed, unsigned] = suffixes(width);
  const largest = (1n << BigInt(width - 1)) - 1n;
  return defines({
    [`${signedName}_MAX`]: `${largest}${signed}`,
    [`${signedName}_MIN`]: `(-${largest}${signed} - 1)`,
    [`${unsignedName}_MAX`]: `${2n * largest + 1n}${unsigned}`,
  });
}

function integerFamily(name: string, width: Width): string {
  const [base, upper] = [BASE_TYPES[width], name.toUpperCase()];
  return `typedef signed ${base} ${name}_t; typedef unsigned ${base} u${name}_t;\n${bounds(upper, `U${upper}`, width)}`;
}

function constantMacros(name: string, width: Width): string {
  const [signed, unsigned] = suffixes(width).map((suffix) => (suffix ? `x ## ${suffix}` : "x"));
  return defines({ [`${name}_C(x)`]: signed, [`U${name}_C(x)`]: unsigned });
}

const STDINT = [
  ...WIDTHS.flatMap((width) => [
    integerFamily(`int${width}`, width),
    integerFamily(`int_least${width}`, width),
    integerFamily(`int_fast${width}`, width === 8 ? 8 : 64),
    constantMacros(`INT${width}`, width),
  ]),
  integerFamily("intptr", 64),
  integerFamily("intmax", 64),
  constantMacros("INTMAX", 64),
  bounds("PTRDIFF", "SIZE", 64),
].join("");

const LIMITS_H = [
  defines({ CHAR_BIT: 8, CHAR_MIN: "(-128)", CHAR_MAX: 127 }),
  bounds("SCHAR", "UCHAR", 8),
  bounds("SHRT", "USHRT", 16),
  bounds("INT", "UINT", 32),
  bounds("LONG", "ULONG", 64),
  bounds("LLONG", "ULLONG", 64),
].join("");

const FORMATS = WIDTHS.flatMap((width) =>
  ["d", "i", "u", "x", "X", "o"].map((letter) =>
    defines({ [`PRI${letter}${width}`]: `"${width === 64 ? "l" : ""}${letter}"` }),
  ),
).join("");

const STDDEF = "typedef unsigned long size_t; typedef long ptrdiff_t;\n#define NULL ((void *)0)\n";

export const HEADERS: ReadonlyMap<string, string> = new Map([
  ["stdint.h", STDINT],
  ["inttypes.h", STDINT + FORMATS],
  ["limits.h", LIMITS_H],
  ["stdbool.h", defines({ bool: "_Bool", true: 1, false: 0, __bool_true_false_are_defined: 1 })],
  ["stddef.h", STDDEF],
  ["stdio.h", `${STDDEF}typedef struct FILE FILE;\n#define EOF (-1)\n`],
  ["stdlib.h", STDDEF + defines({ EXIT_SUCCESS: 0, EXIT_FAILURE: 1, RAND_MAX: 2147483647 })],
  ["string.h", STDDEF],
  ["time.h", `${STDDEF}typedef long time_t; typedef long clock_t;\n`],
  ["stdarg.h", "typedef struct va_list *va_list;\n"],
  ["assert.h", defines({ "assert(...)": "((void)0)" })],
  ["math.h", defines({ M_PI: Math.PI, M_E: Math.E, M_SQRT2: Math.SQRT2, M_SQRT1_2: Math.SQRT1_2 })],
]);

export const PREDEFINED = defines({
  __CSTEP__: 1,
  __SYNTHESIS__: 1,
  __STDC__: 1,
  __STDC_VERSION__: "201710L",
  __LP64__: 1,
  __CHAR_BIT__: 8,
});
