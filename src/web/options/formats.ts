// How each kind of value is typed, read and written back.
import { words } from "../format.js";

export interface Choice {
  readonly name: string;
  readonly description?: string | null;
}

export interface Format {
  readonly control: "line" | "number" | "lines" | "choice" | "choices";
  readonly choices?: readonly Choice[];
  /** Throws an error that says how to write it. */
  readonly parse: (text: string) => unknown;
  readonly print: (value: unknown) => string;
}

function refuse(text: string, wanted: string): never {
  throw new Error(`"${text.trim()}" is not ${wanted}.`);
}

function numeric(pattern: RegExp, wanted: string): Format {
  const parse = (text: string): number => (pattern.test(text.trim()) ? Number(text) : refuse(text, wanted));
  return { control: "number", parse, print: String };
}

export const TEXT: Format = { control: "line", parse: (text) => text.trim(), print: String };
export const MULTILINE: Format = { control: "lines", parse: (text) => text, print: String };

export const SCALARS: Partial<Record<string, Format>> = {
  Int: numeric(/^-?\d+$/, "a whole number"),
  Float: numeric(/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i, "a number, such as 2.5"),
  Interval: {
    ...TEXT,
    parse: (text) => (text.trim() === "min" ? "min" : numeric(/^\d+$/, "a number of steps, or min").parse(text)),
  },
};

export const BOOLEAN: Format = {
  control: "choice",
  choices: [{ name: "yes" }, { name: "no" }],
  parse: (text) => text === "yes",
  print: (value) => (value ? "yes" : "no"),
};

/** The cache adds a type's name to each object, which no input takes. */
export function withoutTypeNames<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value, (key, inner: unknown) => (key === "__typename" ? undefined : inner)));
}

export const JSON_TEXT: Format = {
  control: "lines",
  parse: (text) => JSON.parse(text),
  print: (value) => JSON.stringify(withoutTypeNames(value)),
};

export function itemsOf(text: string, separator = /[,\n]/): string[] {
  return text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

export const LIST: Format = { control: "line", parse: itemsOf, print: (value) => (value as string[]).join(", ") };

export function choiceOf(choices: readonly Choice[]): Format {
  const parse = (text: string): string =>
    choices.find(({ name }) => words(name) === words(text.trim().replaceAll("-", "_")))?.name ??
    refuse(text, `one of ${choices.map(({ name }) => words(name)).join(", ")}`);
  return { control: "choice", choices, parse, print: String };
}

export function choicesOf(choices: readonly Choice[]): Format {
  return { ...LIST, control: "choices", choices };
}

type Member = readonly [name: string, format: Format];

/** `mul=2, add=1`. Where a value is text, which may hold commas, each pair has a line. */
export function pairsOf([key, keys]: Member, [value, values]: Member, isValueOptional: boolean): Format {
  const [separator, joint] = values === TEXT ? [/\n/, "\n"] : [/[,\n]/, ", "];
  function parsePair(pair: string): object {
    const at = pair.indexOf("=");
    if (at < 0 && isValueOptional) return { [key]: keys.parse(pair) };
    if (at <= 0) refuse(pair, `written as ${key}=${value}`);
    return { [key]: keys.parse(pair.slice(0, at)), [value]: values.parse(pair.slice(at + 1)) };
  }
  const printPair = (pair: Record<string, string>): string =>
    `${keys.choices ? words(pair[key]) : pair[key]}=${pair[value]}`;
  return {
    control: "line",
    parse: (text) => itemsOf(text, separator).map(parsePair),
    print: (pairs) => (pairs as Record<string, string>[]).map(printPair).join(joint),
  };
}
