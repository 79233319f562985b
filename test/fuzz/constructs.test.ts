import { expect, it } from "vitest";
import { c } from "../../fuzz/c/language.js";
import { render } from "../../fuzz/sketch.js";
import { range } from "../../src/support/collections.js";

const texts = range(400).map((seed) => render(c.generate(seed)));

const CONSTRUCTS = {
  "a pointer that changes its object": /\*(p\w+) = &?([gv]\w+)[^]*^\1 = &(?!\2)[gv]/m,
  "an array of pointers": /\*p\w+\[\d\] = \{/,
  "a pointer in a struct": /\]\.to = /,
  "a pointer to a pointer": /\*\*(p\w+) = [^]*^\(\*\1\) = /m,
  "a null test": /\(p\w+ != NULL\)/,
  "a test of two pointers for equality": /\(p\w+ [!=]= &/,
  "the order of two pointers": /\(p\w+ [<>]=? p\w+\)/,
  "the difference of two pointers": /\(p\w+ - p\w+\)/,
  "a void pointer": /void \* p\w+ = /,
  "a pointer kept in an integer": /uintptr_t p\w+ = \(uintptr_t\)/,
  "arithmetic on an address": /\*\)\(\(uintptr_t\)p\w+ \+ /,
  "a pointer copied as bytes": /memcpy\(&p\w+, &\(/,
  "a cast to a wider pointer": /_Alignas\(8\) u?int(?:8|16)_t (\w+)[^]*int(32|64)_t \*\)\1;/,
  "a cast to a narrower pointer": /int\d\d_t (\w+)\[[^]*\(\(u?int8_t \*\)\1\)\[/,
  "a packed struct at any byte": /\(\*\(struct s\w+ \*\)\(\(char \*\)/,
  "linked structs": /(q\w+) = \1->next/,
  container_of: /\(char \*\)\(.*\) - offsetof\(/,
  "a union that holds a struct": /^union .* struct s\w+ s; \}/m,
  "a copy of a union": /^n\w+ = n\w+;/m,
  "a packed struct": /\} __attribute__\(\(packed\)\)/,
  "an aligned struct": /\} __attribute__\(\(aligned/,
  "an aligned member": /\w __attribute__\(\(aligned/,
  "#pragma pack": /^#pragma pack\(/m,
  "a bit-field wider than 32 bits": / [w-z] : [4-6]\d;/,
  "a copy of a struct": /^struct s\w+ c\w+ = [gv]/m,
  "memcpy of a run-time length": /^memcpy\(.*\) \* \d\);/m,
  "memmove of a run-time length": /^memmove\(.*\) \* \d\);/m,
  "memset of a run-time length": /^memset\(.*\) \* \d\);/m,
  "memcmp of a run-time length": /memcmp\(.*\) \* \d\) /,
  "a copy between types":
    /^mem(?:cpy|move)\((?:\(\w+ \*\))?&?(\w+)\b.*?, (?:\(\w+ \*\))?&?(\w+)\b(?<=int8_t \1\b[^]*)(?<=int\d\d_t \2\b[^]*)/m,
  ...Object.fromEntries(
    "strlen strnlen strcmp strncmp strchr strrchr strstr memchr strcpy strncpy strcat strncat"
      .split(" ")
      .map((name) => [name, new RegExp(`\\b${name}\\(`)]),
  ),
  "a table of functions": /\bh\w+\[.*\]\(/,
  "a function in a member": /\.run\(/,
  "a function as a parameter": /return callback\(/,
  recursion: /^static \w+ (f\w+)\(.*\{\n((?!static \w+ f).*\n)*?.*\1\(left\w+ - 1/m,
  "mutual recursion": /^static \w+ (f\w+)\(\w+ left.*;\n[^]*\1\(left\w+ - 1/m,
  "recursion to a masked depth": /(f\w+)\(\w+ left[^]*\1\(\w+ & [13],/,
  "a forward goto": /goto out/,
  "a backward goto": /goto again/,
  "a goto into a loop": /goto inside/,
  "case labels inside a loop": /case 0: do \{/,
  "an old-style definition with an implicit int": /^static +f\w+\(a\w+, a\w+, p\w+\) /m,
  "statics that clash between files": /^static \w+ (g\w+) = [^]*\/\/ file [^]*^static \w+ \1 = /m,
  "printf with a side effect": /printf\(.*[-+^]= /,
  push_macro: /#pragma push_macro/,
  "a large function with many callers": /(sum \+= large\w+\(.*&[^]*?){4}/,
  "#pragma HLS inline": /^#pragma HLS inline$/m,
  "#pragma HLS inline off": /^#pragma HLS inline off$/m,
  "a hint with an expression at the end of its loop": /;\n#pragma HLS \w+ .*=1 \+ 1\n\}/,
  "a port with a depth": /#pragma HLS interface .* depth=/,
  "a port with a given length": /^\/\/ length m/m,
  "a port with an inferred length": /\btop\w+\(.*\*(m\w+)[,)](?![^]*(port=|length )\1)/,
  "a port seen at another width": /\btop\w+\(.*int32_t \*(m\w+)[^]*\(\(u?int8_t \*\)\1\)\[/,
  "a struct port that is copied": /\btop\w+\(.*\*(r\w+)[^]*c\w+ = \(\*\1\);/,
  "a struct port seen as bytes": /\btop\w+\(.*\*(r\w+)[^]*int8_t \*\)&\(\*\1\)/,
};

it.each(Object.entries(CONSTRUCTS))("the first 400 C programs have %s", (_, pattern) => {
  expect(texts.some((text) => pattern.test(text))).toBe(true);
});

it("makes files and lengths of a program's comments", () => {
  const sources = texts.map((text) => c.sourceOf(text));
  const linked = sources.find((source) => source.sources);
  expect(linked?.sources).toEqual([{ name: "second.c", content: expect.stringMatching(/ linked_\d+\(.*\{/) }]);
  expect(linked?.text).not.toMatch(/ linked_\d+\(.*\{/);
  const sized = sources.find((source) => source.lengths);
  expect(sized?.text).toContain(`*${sized?.lengths?.[0].name}`);
});
