// The integer types, as gcc's macros and the standard headers describe them.
import { constants, defines, type Headers, includes } from "./text.js";

const BASE_TYPES = { 8: "char", 16: "short", 32: "int", 64: "long" } as const;
type Width = keyof typeof BASE_TYPES;
const WIDTHS: readonly Width[] = [8, 16, 32, 64];

/** A signed type of `stdint.h` and its unsigned twin. */
interface Family {
  /** What follows `INT` in its macros. */
  readonly suffix: string;
  readonly width: Width;
}

const EXACT: readonly Family[] = WIDTHS.map((width) => ({ suffix: String(width), width }));
const WIDEST: Family = { suffix: "MAX", width: 64 };
const FAMILIES: readonly Family[] = [
  ...EXACT,
  ...WIDTHS.map((width) => ({ suffix: `_LEAST${width}`, width })),
  ...WIDTHS.map((width): Family => ({ suffix: `_FAST${width}`, width: width === 8 ? 8 : 64 })),
  { suffix: "PTR", width: 64 },
  WIDEST,
];

function literalSuffix(width: Width, signed: boolean): string {
  return (signed || width < 32 ? "" : "U") + (width === 64 ? "L" : "");
}

function largest(width: Width, signed: boolean): string {
  return `${(1n << BigInt(width - Number(signed))) - 1n}${literalSuffix(width, signed)}`;
}

function bounds(signedName: string, unsignedName: string, width: Width, longer = ""): string {
  return defines({
    [`${signedName}_MAX`]: largest(width, true) + longer,
    [`${signedName}_MIN`]: `(-${largest(width, true)}${longer} - 1)`,
    [`${unsignedName}_MAX`]: largest(width, false) + longer,
  });
}

function constantMacros(prefix: string): string {
  const macro = ({ suffix, width }: Family, signed: boolean): string => {
    const letters = literalSuffix(width, signed);
    return defines({ [`${prefix}${signed ? "" : "U"}INT${suffix}_C(x)`]: letters ? `x ## ${letters}` : "x" });
  };
  return [...EXACT, WIDEST].map((family) => macro(family, true) + macro(family, false)).join("");
}

function described(name: string, width: Width, signed: boolean): string {
  const sign = signed ? (width === 8 ? "signed " : "") : "unsigned ";
  return defines({ [`__${name}_TYPE__`]: sign + BASE_TYPES[width], [`__${name}_MAX__`]: largest(width, signed) });
}

export const INTEGER_PREDEFINED = [
  ...FAMILIES.map(
    ({ suffix, width }) => described(`INT${suffix}`, width, true) + described(`UINT${suffix}`, width, false),
  ),
  ...FAMILIES.slice(EXACT.length).map(({ suffix, width }) => defines({ [`__INT${suffix}_WIDTH__`]: width })),
  constantMacros("__"),
  described("SIZE", 64, false),
  described("PTRDIFF", 64, true),
  described("WCHAR", 32, true),
  described("WINT", 32, false),
  described("SIG_ATOMIC", 32, true),
  defines({ __CHAR16_TYPE__: "unsigned short", __CHAR32_TYPE__: "unsigned int" }),
  constants(`__SCHAR_MAX__=127 __SHRT_MAX__=32767 __INT_MAX__=${largest(32, true)} __LONG_MAX__=${largest(64, true)}
    __LONG_LONG_MAX__=${largest(64, true)}L __WCHAR_MIN__=-__WCHAR_MAX__-1 __SIG_ATOMIC_MIN__=-__SIG_ATOMIC_MAX__-1
    __WINT_MIN__=0U __CHAR_BIT__=8 __SCHAR_WIDTH__=8 __SHRT_WIDTH__=16 __INT_WIDTH__=32 __LONG_WIDTH__=64
    __LONG_LONG_WIDTH__=64 __PTRDIFF_WIDTH__=64 __SIZE_WIDTH__=64 __WCHAR_WIDTH__=32 __WINT_WIDTH__=32
    __SIG_ATOMIC_WIDTH__=32`),
].join("");

function family({ suffix, width }: Family): string {
  const [base, name] = [BASE_TYPES[width], `int${suffix.toLowerCase()}_t`];
  const types = `typedef signed ${base} ${name}; typedef unsigned ${base} u${name};\n`;
  return types + bounds(`INT${suffix}`, `UINT${suffix}`, width);
}

function formats({ suffix, width }: Family): string {
  const [name, length] = [suffix.replace("_", ""), { 8: "hh", 16: "h", 32: "", 64: "l" }[width]];
  const printed = (letter: string): string =>
    defines({ [`PRI${letter}${name}`]: `"${width === 64 ? "l" : ""}${letter}"` });
  const scanned = (letter: string): string => defines({ [`SCN${letter}${name}`]: `"${length}${letter}"` });
  return ["d", "i", "u", "x", "o"].map((letter) => printed(letter) + scanned(letter)).join("") + printed("X");
}

export const WCHAR_BOUNDS = constants("WCHAR_MIN=__WCHAR_MIN__ WCHAR_MAX=__WCHAR_MAX__");

export const INTEGER_HEADERS: Headers = {
  "stdint.h": [
    ...FAMILIES.map(family),
    constantMacros(""),
    bounds("PTRDIFF", "SIZE", 64),
    WCHAR_BOUNDS,
    constants(`WINT_MIN=0U WINT_MAX=__WINT_MAX__ SIG_ATOMIC_MIN=__SIG_ATOMIC_MIN__ SIG_ATOMIC_MAX=__SIG_ATOMIC_MAX__
      __WORDSIZE=64`),
  ].join(""),
  "inttypes.h": `${includes("stdint.h")}${FAMILIES.map(formats).join("")}typedef struct { long quot, rem; } imaxdiv_t;\n`,
  "limits.h": [
    constants(`CHAR_BIT=8 CHAR_MIN=-128 CHAR_MAX=127 MB_LEN_MAX=16 SSIZE_MAX=LONG_MAX PATH_MAX=4096 NAME_MAX=255
      PIPE_BUF=4096 LINE_MAX=2048 __WORDSIZE=64`),
    bounds("SCHAR", "UCHAR", 8),
    bounds("SHRT", "USHRT", 16),
    bounds("INT", "UINT", 32),
    bounds("LONG", "ULONG", 64),
    bounds("LLONG", "ULLONG", 64, "L"),
  ].join(""),
};
