// The functions of the standard library that are ordinary C. Each is parsed where a program calls it, and has that place.
import type { SourceLocation } from "../../support/errors.js";
import type { FunctionDeclaration } from "./ast.js";
import { tokenizeAt } from "./lexer.js";
import { parseUnit } from "./parse-declarations.js";

const TYPES = "typedef unsigned long size_t; typedef unsigned char byte;";

const within = (first: string, count: number): string => `(unsigned)c - ${first} < ${count}`;

/** In the "C" locale. */
const CLASSES = {
  isalnum: `${within("'0'", 10)} || (unsigned)(c | 32) - 'a' < 26`,
  isalpha: "(unsigned)(c | 32) - 'a' < 26",
  isascii: within("0", 128),
  isblank: "c == ' ' || c == 9",
  iscntrl: `${within("0", 32)} || c == 127`,
  isdigit: within("'0'", 10),
  isgraph: within("33", 94),
  islower: within("'a'", 26),
  isprint: within("32", 95),
  ispunct: `${within("33", 94)} && !isalnum(c)`,
  isspace: `c == ' ' || ${within("9", 5)}`,
  isupper: within("'A'", 26),
  isxdigit: `${within("'0'", 10)} || (unsigned)(c | 32) - 'a' < 6`,
  tolower: `${within("'A'", 26)} ? c | 32 : c`,
  toupper: `${within("'a'", 26)} ? c & ~32 : c`,
};

const DEFINITIONS = [
  ...Object.entries(CLASSES).map(([name, value]) => `int ${name}(int c) { return ${value}; }`),
  "int memcmp(const byte *a, const byte *b, size_t n) { __span(a, n); __span(b, n); for (size_t i = 0; i < n; i++) if (a[i] != b[i]) return a[i] - b[i]; return 0; }",
  "void *memchr(byte *s, int c, size_t n) { __span(s, n); for (size_t i = 0; i < n; i++) if (s[i] == (byte)c) return s + i; return 0; }",
  "void *memset(void *s, int c, size_t n) { return __builtin_memset(s, c, n); }",
  "void *memcpy(void *to, const void *from, size_t n) { return __builtin_memcpy(to, from, n); }",
  "void *memmove(void *to, const void *from, size_t n) { return __builtin_memmove(to, from, n); }",
  "void explicit_bzero(void *s, size_t n) { memset(s, 0, n); }",
  "int ffs(int v) { return v ? __builtin_ctz(v) + 1 : 0; }",
  "int ffsl(long v) { return v ? __builtin_ctzl(v) + 1 : 0; }",
  "int ffsll(long v) { return ffsl(v); }",
  "int atoi(const char *s) { return atol(s); }",
  "long atol(const char *s) { while (isspace(*s)) s++; int minus = *s == '-'; long n = 0; for (s += minus || *s == '+'; isdigit(*s); s++) n = n * 10 + (*s - '0'); return minus ? -n : n; }",
  "void *bsearch(const void *key, byte *base, size_t n, size_t size, int order(const void *, const void *)) { for (size_t low = 0; low < n;) { size_t mid = (low + n) / 2; int side = order(key, base + mid * size); if (!side) return base + mid * size; if (side < 0) n = mid; else low = mid + 1; } return 0; }",
  // An insertion sort: small, stable as glibc's is, and without recursion.
  "void qsort(byte *base, size_t n, size_t size, int order(const void *, const void *)) { for (size_t i = 1; i < n; i++) for (size_t j = i; j > 0 && order(base + (j - 1) * size, base + j * size) > 0; j--) for (size_t k = 0; k < size; k++) { byte t = base[j * size + k]; base[j * size + k] = base[(j - 1) * size + k]; base[(j - 1) * size + k] = t; } }",
  "void bzero(void *s, size_t n) { memset(s, 0, n); }",
  "size_t strlen(const char *s) { unsigned n = 0; while (s[n]) n++; return n; }",
  "size_t strnlen(const char *s, size_t most) { unsigned n = 0; while (n < most && s[n]) n++; return n; }",
  "int strcmp(const byte *a, const byte *b) { while (*a && *a == *b) a++, b++; return *a - *b; }",
  "int strncmp(const byte *a, const byte *b, size_t n) { for (size_t i = 0; i < n; i++) if (a[i] != b[i] || !a[i]) return a[i] - b[i]; return 0; }",
  "char *strcpy(char *to, const char *from) { for (int i = 0; (to[i] = from[i]); i++); return to; }",
  "char *strncpy(char *to, const char *from, size_t n) { char c = 1; for (size_t i = 0; i < n; i++) to[i] = c = c ? from[i] : 0; return to; }",
  "char *strcat(char *to, const char *from) { strcpy(to + strlen(to), from); return to; }",
  "char *strncat(char *to, const char *from, size_t n) { char *end = to + strlen(to); while (n-- && *from) *end++ = *from++; *end = 0; return to; }",
  "char *strchr(char *s, int c) { for (; *s != (char)c; s++) if (!*s) return 0; return s; }",
  "char *strrchr(char *s, int c) { char *last = 0; do if (*s == (char)c) last = s; while (*s++); return last; }",
  "char *strstr(char *s, const char *part) { size_t n = strlen(part); for (; strncmp(s, part, n); s++) if (!*s) return 0; return s; }",
];

const SOURCES = new Map(DEFINITIONS.map((text) => [/(\w+)\(/.exec(text)?.[1], text]));

export function hasLibraryDefinition(name: string): boolean {
  return SOURCES.has(name);
}

export function libraryDefinition(called: string, location: SourceLocation): FunctionDeclaration | undefined {
  const name = called.replace(/^__builtin_/, "");
  const text = SOURCES.get(name);
  return text === undefined
    ? undefined
    : parseUnit(tokenizeAt(`${TYPES} ${text}`, location), location).functions.get(name);
}
