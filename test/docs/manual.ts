// The manual as data. docs/architecture.md lists the comments that mark a block.
import { readdirSync, readFileSync } from "node:fs";
import { marked, type Token } from "marked";
import { packagePath } from "../../src/support/package-path.js";

export interface Block {
  readonly language: string;
  readonly text: string;
  readonly mark?: string;
  readonly argument?: string;
}

const MARK = /^<!-- (?:(file|exit|not run): (.+)|(output)) -->\s*$/;

function blocksOf(tokens: Token[]): Block[] {
  const solid = tokens.filter(({ type }) => type !== "space");
  return solid.flatMap((token, at) => {
    if (token.type !== "code") return [];
    const comment = solid[at - 1]?.type === "html" ? solid[at - 1].raw : undefined;
    const match = comment === undefined ? [] : MARK.exec(comment);
    if (!match) throw new Error(`unknown mark ${comment}`);
    return [{ language: token.lang, text: token.text, mark: match[1] ?? match[3], argument: match[2] }];
  });
}

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(headings: string[]) {
  const slugs = headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

export function parsePage(path: string, markdown: string) {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  const ofType = (...types: string[]) => tokens.filter(({ type }) => types.includes(type));
  return {
    path,
    blocks: blocksOf(tokens),
    anchors: anchorsOf(ofType("heading").map(({ text }) => text)),
    links: ofType("link", "image").map(({ href }): string => href),
    spans: ofType("codespan").map(({ raw }) => raw.replace(/^`+|`+$/g, "").replace(/\s+/g, " ")),
  };
}

export type Page = ReturnType<typeof parsePage>;

export const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`)
    .sort();

export const PAGES = ["README.md", "fixtures/README.md", ...filesIn("docs", /\.md$/)].map((path) =>
  parsePage(path, readFileSync(packagePath(path), "utf8")),
);

/** The commands of a shell block, one a line, without comments. */
export const linesOf = (script: string) =>
  script
    .replace(/\\\n\s*/g, "")
    .split("\n")
    .map((line) => line.replace(/(^|\s+)#.*/, ""))
    .filter(Boolean);

/** A command's words, without the variables that it sets and without `npx`. */
export function wordsOf(line: string) {
  const words = (line.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? []).map((word) => word.replace(/["']/g, ""));
  return words.slice(words.findIndex((word) => !/^(\w+=|npx$)/.test(word)));
}
