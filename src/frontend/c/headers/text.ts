// Short ways to write the lines of a header.

export type Headers = Readonly<Record<string, string>>;

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export function defines(macros: Readonly<Record<string, string | number>>): string {
  return Object.entries(macros)
    .map(([name, value]) => `#define ${name} ${value}\n`)
    .join("");
}

/** Macros from `A=4 B C=0x10`. As in an enum, a name without a value counts on from the one before. */
export function constants(list: string): string {
  let value = "-1";
  const lines = words(list).map((entry) => {
    const parts = entry.split("=");
    value = parts.at(1) ?? String(Number(value) + 1);
    return defines({ [parts[0]]: value.startsWith("-") ? `(${value})` : value });
  });
  return lines.join("");
}

export function includes(names: string): string {
  return words(names)
    .map((name) => `#include <${name}>\n`)
    .join("");
}

/** For each type, the names that it gets. */
export function typedefs(types: Readonly<Record<string, string>>): string {
  return Object.entries(types)
    .flatMap(([type, names]) => words(names).map((name) => `typedef ${type} ${name};\n`))
    .join("");
}

/** Types of which a program knows only the size, given in words of 64 bits. */
export function opaque(sizes: Readonly<Record<string, number>>): string {
  return Object.entries(sizes)
    .map(([name, size]) => `typedef struct { long __words[${size}]; } ${name};\n`)
    .join("");
}

/** Text that several headers hold, and that is read once. */
export function shared(name: string, text: string): string {
  return `#ifndef __CSTEP_HAS_${name}\n#define __CSTEP_HAS_${name}\n${text}#endif\n`;
}
