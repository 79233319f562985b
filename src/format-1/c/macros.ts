// Macro expansion by hide sets: each token remembers the macros that made it.
import { inputError } from "../../support/errors.js";
import { spell, type Token, tokenize } from "./lexer.js";
import { checkLimit } from "../limits.js";

interface Macro {
  /** Absent for an object-like macro. */
  readonly parameters?: readonly string[];
  readonly variadic: boolean;
  readonly body: readonly Token[];
}

type Arguments = ReadonlyMap<string, readonly Token[]>;

function parseMacro(name: Token, rest: readonly Token[]): Macro {
  if (rest.at(0)?.text !== "(" || rest[0].spaced) return { variadic: false, body: rest };
  const close = rest.findIndex((token) => token.text === ")");
  const list = rest.slice(1, close);
  const shape = list.map((token) => (token.kind === "name" ? "n" : token.text)).join("");
  if (close < 0 || !/^((n,)*(n|n?\.\.\.))?$/.test(shape))
    throw inputError("bad-macro", `the parameters of macro '${name.text}' are malformed`, name.location);
  const parameters = list.filter((token) => token.kind === "name").map((token) => token.text);
  const variadic = shape.endsWith("...");
  if (variadic && !shape.endsWith("n...")) parameters.push("__VA_ARGS__");
  return { parameters, variadic, body: rest.slice(close + 1) };
}

/** Takes a parenthesised list off `pending`, whose next token is its last. Commas split it into at most `most`. */
function takeList(name: Token, pending: Token[], most: number): { items: Token[][]; close: Token } {
  const items: Token[][] = [[]];
  pending.pop();
  for (let depth = 0, token = pending.pop(); token; token = pending.pop()) {
    if (token.text === ")" && depth === 0) return { items, close: token };
    depth += Number(token.text === "(") - Number(token.text === ")");
    if (token.text === "," && depth === 0 && items.length < most) items.push([]);
    else items[items.length - 1].push(token);
  }
  throw inputError("bad-macro", `the call of macro '${name.text}' has no closing ')'`, name.location);
}

function bindArguments(name: Token, { parameters = [], variadic }: Macro, items: readonly Token[][]): Arguments {
  const given = parameters.length === 0 && items.length === 1 && items[0].length === 0 ? 0 : items.length;
  if (given > parameters.length || given < parameters.length - Number(variadic)) {
    const message = `macro '${name.text}' takes ${parameters.length} arguments, not ${given}`;
    throw inputError("bad-macro", message, name.location);
  }
  return new Map(parameters.map((parameter, index) => [parameter, items.at(index) ?? []]));
}

function paste(left: Token, right: Token, call: Token): Token {
  const joined = tokenize(left.text + right.text, call.location.file);
  if (joined.length === 1) return { ...left, kind: joined[0].kind, text: joined[0].text, hidden: undefined };
  throw inputError("bad-macro", `pasting '${left.text}' and '${right.text}' does not give one token`, call.location);
}

export class Macros {
  private readonly table = new Map<string, Macro>();
  private work = 0;

  define(name: Token, rest: readonly Token[]): void {
    this.table.set(name.text, parseMacro(name, rest));
  }

  remove(name: string): void {
    this.table.delete(name);
  }

  has(name: string): boolean {
    return this.table.has(name);
  }

  charge(tokens: number, at: Token): void {
    this.work += tokens;
    checkLimit("tokens", this.work, at.location);
  }

  expand(tokens: readonly Token[], depth = 0): Token[] {
    const pending = tokens.toReversed();
    const done: Token[] = [];
    for (let token = pending.pop(); token; token = pending.pop()) {
      if (depth > 0) this.charge(1, token);
      const macro = token.kind === "name" && !token.hidden?.has(token.text) ? this.table.get(token.text) : undefined;
      if (macro && (!macro.parameters || pending.at(-1)?.text === "(")) this.replace(token, macro, pending, depth);
      else if (token.text === "__LINE__") done.push({ ...token, kind: "number", text: String(token.location.line) });
      else done.push(token);
    }
    return done;
  }

  private replace(name: Token, macro: Macro, pending: Token[], depth: number): void {
    let inherited = [...(name.hidden ?? [])];
    let bound: Arguments = new Map();
    if (macro.parameters) {
      const { items, close } = takeList(name, pending, macro.variadic ? macro.parameters.length : Infinity);
      inherited = inherited.filter((other) => close.hidden?.has(other));
      bound = bindArguments(name, macro, items);
    }
    checkLimit("macroNesting", Math.max(depth, inherited.length), name.location);
    this.charge(inherited.length >> 2, name);
    const hidden = new Set([...inherited, name.text]);
    const made = this.substitute(name, macro, bound, depth);
    for (let at = made.length - 1; at >= 0; at--) {
      const token = made[at];
      const merged = token.hidden && token.kind !== "number" ? new Set([...token.hidden, ...hidden]) : hidden;
      pending.push({ ...token, hidden: merged, spaced: at === 0 ? name.spaced : token.spaced });
    }
  }

  /** The body with its arguments in place. Its own tokens take the place of the call, where errors are wanted. */
  private substitute(name: Token, macro: Macro, bound: Arguments, depth: number): Token[] {
    const pending = macro.body.toReversed();
    const rest = macro.variadic ? macro.parameters?.at(-1) : undefined;
    const made: Token[] = [];
    let [pasting, leftIsEmpty] = [false, true];
    for (let token = pending.pop(); token; token = pending.pop()) {
      if (token.text === "##") {
        pasting = true;
        continue;
      }
      if (token.text === "__VA_OPT__" && rest !== undefined) {
        const [optional] = takeList(name, pending, 1).items;
        if (bound.get(rest)?.length) for (const kept of optional.toReversed()) pending.push(kept);
        continue;
      }
      const quoted = token.text === "#" ? bound.get(pending.at(-1)?.text ?? "") : undefined;
      let piece = bound.get(token.text);
      if (quoted) {
        pending.pop();
        piece = [{ ...name, kind: "string", text: JSON.stringify(spell(quoted)) }];
      } else if (!piece) piece = [{ ...token, location: name.location }];
      else if (!pasting && pending.at(-1)?.text !== "##") piece = this.expand(piece, depth + 1);

      const left = pasting && !leftIsEmpty ? made.at(-1) : undefined;
      if (left?.text === "," && token.text === rest) {
        // GNU's `, ## __VA_ARGS__` drops the comma when there are no arguments.
        if (piece.length === 0) made.pop();
      } else if (left && piece.length > 0) {
        made.pop();
        piece = [paste(left, piece[0], name), ...piece.slice(1)];
      }
      this.charge(piece.length + ((piece.at(0)?.text.length ?? 0) >> 4), name);
      for (const part of piece) made.push(part);
      leftIsEmpty = piece.length === 0 && left === undefined;
      pasting = false;
    }
    return made;
  }
}
