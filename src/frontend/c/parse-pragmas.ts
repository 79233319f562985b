// Reads pragmas and gives each to the statement, loop or function that it is about. What cannot be read or placed gets a
// note, and never an error.
import { CstepError, inputError } from "../../support/errors.js";
import { didYouMean, nearestOrAll } from "../../support/suggest.js";
import type { Expression, Pragma } from "./ast.js";
import { spell, type Token, tokenizeAt } from "./lexer.js";
import { parseConditional } from "./parse-expressions.js";
import { Parser } from "./parser.js";

interface PragmaForm {
  /** What it can be about. */
  readonly about: readonly ("if" | "loop" | "function")[];
  /** The options that take a constant expression. "" stands for a bare one. */
  readonly numbers?: readonly string[];
  /** The options that take a name. */
  readonly names?: readonly string[];
  readonly flags?: readonly string[];
}

const TRIPCOUNT: PragmaForm = { about: ["loop"], numbers: ["", "min", "max", "avg"] };

const FORMS = new Map<string, PragmaForm>([
  ["unroll", { about: ["loop"], numbers: ["", "factor"], names: ["off"], flags: ["full", "off"] }],
  ["nounroll", { about: ["loop"] }],
  ["tripcount", TRIPCOUNT],
  ["loop_tripcount", TRIPCOUNT],
  ["probability", { about: ["if", "loop"], numbers: [""] }],
  ["pipeline", { about: ["loop", "function"], numbers: ["", "ii"], names: ["off"], flags: ["off", "min"] }],
  ["inline", { about: ["function"], names: ["off"], flags: ["off", "recursive"] }],
  ["recursion", { about: ["function"], numbers: ["", "depth"] }],
  ["interface", { about: ["function"], numbers: ["depth"], names: ["", "mode", "port"] }],
]);

/** Other tools' pragmas that say something about hardware. */
const NOT_BUILT =
  `aggregate alias allocation array_map array_partition array_reshape bind_op bind_storage cache data_pack
  dataflow dependence disaggregate expression_balance function_instantiate latency loop_flatten loop_merge occurrence
  performance protocol reset resource shared stable stream top`.split(/\s+/);

const PRAGMA_NAMES = [...FORMS.keys(), ...NOT_BUILT];
/** Options without a value that other tools know. They are no constants. */
const OTHER_FLAGS = ["rewind", "enable_flush", "skip_exit_check", "region", "complete"];
/** Pragmas for compilers of software. */
const FOREIGN =
  "acc clang diagnostic endregion ivdep mark omp optimize pop_options push_options region stdc system_header visibility warning".split(
    " ",
  );
const DIALECTS = ["hls", "gcc", "cstep"];

export function pragmasNamed(names: readonly string[]): ReadonlySet<string> {
  const lowered = names.map((name) => name.toLowerCase());
  const unknown = lowered.find((name) => !PRAGMA_NAMES.includes(name));
  if (unknown === undefined) return new Set(lowered);
  throw inputError(
    "invalid-option",
    `there is no pragma named '${unknown}' to ignore${nearestOrAll(unknown, PRAGMA_NAMES)}`,
  );
}

function wordsOf({ text, location }: Token): Token[] {
  return tokenizeAt(text.slice(1), location);
}

export function isHlsPragma({ text }: Token): boolean {
  return /^#hls\b/i.test(text);
}

/** Follows `#pragma pack` through a file. */
export function packingsOf(parser: Parser): Parser["packings"] {
  const saved: (number | undefined)[] = [];
  let packing: number | undefined;
  return parser.pragmas.flatMap(({ token, position }) => {
    const [name, ...words] = wordsOf(token).map(({ text }) => text);
    if (name !== "pack") return [];
    const given = words.find((word) => /^\d/.test(word));
    if (words[0] !== "(" || (given !== undefined && !/^(0|1|2|4|8|16)$/.test(given))) {
      parser.note("bad-pragma", "'#pragma pack' has no effect: it takes 1, 2, 4, 8 or 16 in brackets", token.location);
      return [];
    }
    if (words.includes("push")) saved.push(packing);
    if (words.includes("pop")) packing = saved.pop();
    else if (given !== undefined || !words.includes("push")) packing = Number(given) || undefined;
    return [{ position, packing }];
  });
}

/** Splits `min=1, max=N * 2 off` into its options. Brackets around them all mean nothing. */
function splitOptions(words: readonly Token[], form: PragmaForm): [key: string, value: Token[]][] {
  const isEnclosed = words.at(0)?.text === "(" && words.at(-1)?.text === ")" && words.at(2)?.text !== ")";
  const isList = isEnclosed && words.some(({ text }) => text === "=");
  const inner = isList || (words.length === 3 && words[0].text === "(") ? words.slice(1, -1) : words;
  const options: [string, Token[]][] = [];
  let value: Token[] | undefined;
  for (let at = 0; at < inner.length; at++) {
    const word = inner[at];
    const key = word.text.toLowerCase();
    const previous = value?.at(-1);
    const followsValue = previous !== undefined && (previous.kind !== "punctuator" || previous.text === ")");
    if (word.kind === "name" && inner.at(at + 1)?.text === "=") {
      options.push([key, (value = [])]);
      at++;
    } else if (
      word.kind === "name" &&
      (followsValue || (!value && (form.flags?.includes(key) || OTHER_FLAGS.includes(key) || options.length > 0)))
    ) {
      options.push([key, []]);
      value = undefined;
    } else if (word.text === ",") value = undefined;
    else if (value) value.push(word);
    else options.push(["", (value = [word])]);
  }
  return options;
}

function parseValue(parser: Parser, words: readonly Token[], { location }: Token): Expression {
  const inner = new Parser(words, location, parser.scopes);
  const value = parseConditional(inner);
  if (inner.found.errors.length > 0) throw new CstepError("input", inner.found.errors);
  if (inner.peek().kind !== "end") throw inner.expected("the end of the value");
  return value;
}

function parseOptions(
  parser: Parser,
  token: Token,
  name: string,
  words: readonly Token[],
  form: PragmaForm,
): Pragma["options"] {
  const { numbers = [], names = [], flags = [] } = form;
  const options = new Map<string, Expression | string>();
  for (const [key, value] of splitOptions(words, form)) {
    const text = spell(value);
    if (value.length === 0 ? flags.includes(key) : names.includes(key)) options.set(key, text);
    else if (numbers.includes(key))
      options.set(key, flags.includes(text.toLowerCase()) ? text.toLowerCase() : parseValue(parser, value, token));
    else {
      const hint = didYouMean(key || text, [...numbers, ...names, ...flags]);
      parser.note(
        "ignored-pragma",
        `the option '${key || text}' of '#pragma ${name}' has no effect${hint}`,
        token.location,
      );
    }
  }
  return options;
}

/** Clang's `loop unroll(full)` and `loop unroll_count(4)`, in the usual spelling. */
function withoutDialect(words: readonly Token[]): readonly Token[] {
  const [first, second, third] = words.map(({ text }) => text.toLowerCase());
  if (first !== "clang" || second !== "loop" || !/^unroll(_count)?$/.test(third))
    return words.slice(Number(DIALECTS.includes(first)));
  const meant: Partial<Record<string, string>> = { disable: "off", enable: "full" };
  return [
    { ...words[2], text: "unroll" },
    ...words.slice(3).map((word) => ({ ...word, text: meant[word.text] ?? word.text })),
  ];
}

/** Where a pragma stands: before a loop or an `if`, or at the start of a loop's body. */
type Site = "loop" | "if" | "body";

function noteUnknown(parser: Parser, token: Token, name: string): void {
  const shown = `'#pragma ${token.text.slice(1, 80)}'`;
  if (NOT_BUILT.includes(name) || FOREIGN.includes(name))
    parser.note("ignored-pragma", `${shown} is not supported, and has no effect`, token.location);
  else
    parser.note(
      "unknown-pragma",
      `${shown} is not known, and has no effect${didYouMean(name, PRAGMA_NAMES)}`,
      token.location,
    );
}

/** Gives the pragma back if it is about the statement at `site`, and otherwise hands it to its loop or function. */
function place(parser: Parser, token: Token, site: Site | undefined): Pragma[] {
  const [first, ...words] = withoutDialect(wordsOf(token));
  const name = (first as Token | undefined)?.text.toLowerCase() ?? "";
  const { location } = token;
  const form = FORMS.get(name);
  const leads = site !== undefined && form?.about.includes(site === "body" ? "loop" : site) === true;
  if (name === "pack" || token.text === "#" || (parser.ignored.has(name) && !leads)) return [];
  if (!form) {
    noteUnknown(parser, token, name);
    return [];
  }
  const { pragmas: open } = parser.found;
  const inLoop = open.length > 1 && form.about.includes("loop");
  const inFunction = parser.scopes.length > 1 && form.about.includes("function");
  if (!leads && !inLoop && !inFunction) {
    const where = form.about.includes("loop") ? "before a loop or inside one" : "inside a function";
    parser.note("ignored-pragma", `'#pragma ${name}' has no effect here; put it ${where}`, location);
    return [];
  }
  const pragma = { name, options: parseOptions(parser, token, name, words, form), location };
  if (leads && site === "loop" && isHlsPragma(token) && (inLoop || inFunction)) {
    const other = inLoop ? "loop around it" : "function";
    const message = `'#pragma ${name}' is taken for the loop that follows it; for the ${other}, put it before another statement`;
    parser.note("ambiguous-pragma", message, location);
  }
  if (leads) return [pragma];
  open[inLoop ? open.length - 1 : 0].push(pragma);
  return [];
}

/** Gives those pragmas that are about the statement at `site`. */
export function placePragmas(parser: Parser, tokens: readonly Token[], site?: Site): Pragma[] {
  return tokens.flatMap((token) => {
    try {
      return place(parser, token, site);
    } catch (error) {
      if (!(error instanceof CstepError)) throw error;
      parser.note(
        "bad-pragma",
        `'#pragma ${token.text.slice(1, 80)}' has no effect: ${error.diagnostics[0].message}`,
        token.location,
      );
      return [];
    }
  });
}
