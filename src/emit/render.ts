import nunjucks from "nunjucks";
import { maxOf } from "../support/collections.js";
import { packagePath } from "../support/package-path.js";
import { commentLines } from "./comment.js";
import type { GeneratedFile } from "./generated.js";

/** Lines up the first `mark` of each line. */
function align(text: string, mark: string): string {
  const lines = text.split("\n");
  const column = maxOf(lines, (line) => line.indexOf(mark));
  return lines.map((line) => line.replace(mark, " ".repeat(column - line.indexOf(mark)) + mark)).join("\n");
}

/** Puts `separator` between the lines of a list, each of which may then depend on a condition of its own. */
function separate(text: string, separator: string): string {
  return text.replace(/\n(?!$)/g, `${separator}\n`);
}

/** Moves whole lines to the right. */
function margin(text: string, width: number): string {
  return text.replace(/^(?=.)/gm, " ".repeat(width));
}

interface Dialect {
  readonly language: GeneratedFile["language"];
  readonly extension: string;
  readonly commentMark: string;
  /** How the language spells things. */
  readonly filters: Readonly<Record<string, (...args: never[]) => unknown>>;
}

/** Makes the file `name` from a template. */
type Renderer = (template: string, name: string, context: object) => GeneratedFile;

export function templateEnvironment(folder: string): nunjucks.Environment {
  return new nunjucks.Environment(new nunjucks.FileSystemLoader(packagePath(folder)), {
    autoescape: false,
    throwOnUndefined: true,
    trimBlocks: true,
    lstripBlocks: true,
  });
}

export function rendererOf({ language, extension, commentMark, filters }: Dialect): Renderer {
  const environment = templateEnvironment(`templates/${language}`);
  const comment = (text: string, indent = 0): string =>
    commentLines(text)
      .map((line) => `${commentMark} ${line}`)
      .join(`\n${" ".repeat(indent)}`);
  for (const [name, filter] of Object.entries({ align, separate, margin, comment, ...filters })) {
    environment.addFilter(name, filter as (...args: unknown[]) => unknown);
  }
  return (template, name, context) => {
    const text = environment.render(`${template}.${extension}.njk`, context);
    return {
      name: `${name}.${extension}`,
      role: template === "testbench" ? "testbench" : "rtl",
      language,
      content: `${text.replace(/\n{3,}/g, "\n\n").trim()}\n`,
    };
  };
}
