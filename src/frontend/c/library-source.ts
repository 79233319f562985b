// The functions of the standard library that are ordinary C. Each is parsed when a program first calls it.
import { obtain } from "../../support/collections.js";
import type { FunctionDeclaration } from "./ast.js";
import { tokenize } from "./lexer.js";
import { parseUnit } from "./parse-declarations.js";

const FILE = "<library>";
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
  "int memcmp(const byte *a, const byte *b, size_t n) { for (size_t i = 0; i < n; i++) if (a[i] != b[i]) return a[i] - b[i]; return 0; }",
  "void *memchr(byte *s, int c, size_t n) { for (size_t i = 0; i < n; i++) if (s[i] == (byte)c) return s + i; return 0; }",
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
const parsed = new Map<string, FunctionDeclaration | undefined>();

export function libraryDefinition(called: string): FunctionDeclaration | undefined {
  const name = called.replace(/^__builtin_/, "");
  const text = SOURCES.get(name);
  if (text === undefined) return undefined;
  return obtain(parsed, name, () =>
    parseUnit(tokenize(`${TYPES} ${text}`, FILE), { file: FILE, line: 1, column: 1 }).functions.get(name),
  );
}
