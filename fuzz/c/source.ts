// A program is drawn and shrunk as one text. Comments in it stand for what a source holds besides.
import type { Source } from "../../src/frontend/source.js";

export function fileComment(name: string): string {
  return `// file ${name}\n`;
}

export function lengthComment(name: string, length: number): string {
  return `// length ${name}=${length}\n`;
}

export function sourceOf(whole: string): Source {
  const [text, ...others] = whole.split(/^(?=\/\/ file )/m);
  const sources = others.map((content) => ({ name: content.split(/\s/)[2], content }));
  const lengths = [...text.matchAll(/^\/\/ length (\w+)=(\d+)$/gm)].map(([, name, length]) => ({
    name,
    length: Number(length),
  }));
  return {
    file: "fuzzed.c",
    text,
    language: "c",
    ...(sources.length > 0 && { sources }),
    ...(lengths.length > 0 && { lengths }),
  };
}
