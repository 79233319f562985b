// Macro expansion by hide sets: each token remembers the macros that made it.
import { inputError } from "../../support/errors.js";
import { checkLimit, LIMITS } from "../limits.js";
import { type PackedToken, spell, tokenize } from "./lexer.js";

interface Macro {
  /** Absent for an object-like macro. */
  readonly parameters?: readonly string[];
  readonly variadic: boolean;
  readonly body: readonly PackedToken[];
}

/** A macro whose value is computed, such as `__LINE__`. It may take operands from `input`. */
export type BuiltinMacro = (name: PackedToken, input: TokenInput) => PackedToken;

type Arguments = ReadonlyMap<string, readonly PackedToken[]>;
type HideSet = ReadonlySet<string>;

const NO_NAMES: HideSet = new Set();
const NO_ARGUMENTS: Arguments = new Map();

/** The tokens still to be scanned: those put back, then those that `more` gives. */
export class TokenInput {
  private readonly pending: PackedToken[];

  constructor(
    tokens: readonly PackedToken[],
    private readonly more?: () => PackedToken | undefined,
  ) {
    this.pending = tokens.toReversed();
  }

  next(): PackedToken | undefined {
    return this.pending.pop() ?? this.more?.();
  }

  putBack(token: PackedToken): void {
    this.pending.push(token);
  }

  peek(): PackedToken | undefined {
    const token = this.next();
    if (token) this.putBack(token);
    return token;
  }

  /** Takes the parenthesised list after `name`. Commas split it into at most `most` items. */
  list(name: PackedToken, most: number): { items: PackedToken[][]; close: PackedToken } {
    if (this.next()?.text !== "(") throw inputError("bad-macro", `expected '(' after '${name.text}'`, name.location);
    const items: PackedToken[][] = [[]];
    for (let depth = 0, token = this.next(); token; token = this.next()) {
      if (token.text === ")" && depth === 0) return { items, close: token };
      depth += Number(token.text === "(") - Number(token.text === ")");
      if (token.text === "," && depth === 0 && items.length < most) items.push([]);
      else if (token.kind !== "end") items[items.length - 1].push(token);
    }
    throw inputError("bad-macro", `the call of macro '${name.text}' has no closing ')'`, name.location);
  }
}

function parseMacro(name: PackedToken, rest: readonly PackedToken[]): Macro {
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

function bindArguments(name: PackedToken, macro: Macro, items: readonly PackedToken[][]): Arguments {
  const { parameters = [], variadic } = macro;
  const given = parameters.length === 0 && items.length === 1 && items[0].length === 0 ? 0 : items.length;
  if (given > parameters.length || given < parameters.length - Number(variadic)) {
    const message = `macro '${name.text}' takes ${parameters.length} arguments, not ${given}`;
    throw inputError("bad-macro", message, name.location);
  }
  return new Map(parameters.map((parameter, index) => [parameter, items.at(index) ?? []]));
}

function paste(left: PackedToken, right: PackedToken, call: PackedToken): PackedToken {
  const joined = /^\/[/*]/.test(left.text + right.text) ? [] : tokenize(left.text + right.text, "");
  if (joined.length === 1) return left.replacedBy(joined[0].kind, joined[0].text);
  throw inputError("bad-macro", `pasting '${left.text}' and '${right.text}' does not give one token`, call.location);
}

export class Macros {
  private readonly table: Map<string, Macro | BuiltinMacro>;
  private readonly saved = new Map<string, (Macro | BuiltinMacro | undefined)[]>();
  /** Each hide set with one more name. Sharing them keeps long expansions small. */
  private readonly grown = new Map<HideSet, Map<string, HideSet>>();
  private work = 0;

  constructor(builtins: Readonly<Record<string, BuiltinMacro>>) {
    this.table = new Map(Object.entries(builtins));
  }

  define(name: PackedToken, rest: readonly PackedToken[]): void {
    this.table.set(name.text, parseMacro(name, rest));
  }

  remove(name: string): void {
    this.table.delete(name);
  }

  has(name: string): boolean {
    return this.table.has(name);
  }

  push(name: string): void {
    const stack = this.saved.get(name) ?? [];
    stack.push(this.table.get(name));
    this.saved.set(name, stack);
  }

  /** Says whether there was a `push` to undo. */
  pop(name: string): boolean {
    const stack = this.saved.get(name);
    if (!stack?.length) return false;
    const macro = stack.pop();
    if (macro) this.table.set(name, macro);
    else this.table.delete(name);
    return true;
  }

  /** Expands the condition of an `#if`, where `defined` is an operator even if a macro gives it. */
  expandCondition(tokens: readonly PackedToken[]): PackedToken[] {
    this.push("defined");
    this.table.set("defined", (defined, input) => {
      const operand = input.peek()?.text === "(" ? input.list(defined, 1).items[0] : [input.next()];
      if (operand.length !== 1 || operand[0]?.kind !== "name")
        throw inputError("bad-directive", "expected a macro name after 'defined'", defined.location);
      return defined.replacedBy("number", this.has(operand[0].text) ? "1" : "0");
    });
    const expanded = this.expand(tokens);
    this.pop("defined");
    return expanded;
  }

  expand(tokens: readonly PackedToken[], depth = 0): PackedToken[] {
    const input = new TokenInput(tokens);
    const done: PackedToken[] = [];
    for (let token = this.next(input, depth); token; token = this.next(input, depth)) done.push(token);
    return done;
  }

  /** The next token that no macro replaces. */
  next(input: TokenInput, depth = 0): PackedToken | undefined {
    for (let token = input.next(); token; token = input.next()) {
      const macro = token.kind === "name" && !token.hidden?.has(token.text) ? this.table.get(token.text) : undefined;
      if (typeof macro === "function") return macro(token, input);
      if (!macro || (macro.parameters && input.peek()?.text !== "(")) return token;
      this.replace(token, macro, input, depth);
    }
    return undefined;
  }

  /** Work is counted in tokens. Slower steps count as several, so that the limit bounds the time. */
  private charge(tokens: number, at: PackedToken): void {
    this.work += tokens;
    if (this.work > LIMITS.expansion.most) checkLimit("expansion", this.work, at.location);
  }

  private adding(set: HideSet, names: Iterable<string>, at: PackedToken): HideSet {
    for (const name of names) {
      if (set.has(name)) continue;
      const larger = this.grown.get(set) ?? new Map<string, HideSet>();
      if (!larger.has(name)) {
        this.charge(16 + set.size, at);
        this.grown.set(set, larger.set(name, new Set([...set, name])));
      }
      set = larger.get(name) ?? set;
    }
    return set;
  }

  private replace(name: PackedToken, macro: Macro, input: TokenInput, depth: number): void {
    let inherited = name.hidden ?? NO_NAMES;
    let bound = NO_ARGUMENTS;
    if (macro.parameters) {
      const { items, close } = input.list(name, macro.variadic ? macro.parameters.length : Infinity);
      if (close.hidden !== name.hidden) {
        const common = [...inherited].filter((other) => close.hidden?.has(other));
        this.charge(inherited.size >> 2, name);
        inherited = this.adding(NO_NAMES, common, name);
      }
      bound = bindArguments(name, macro, items);
    }
    const nesting = Math.max(depth, inherited.size);
    if (nesting > LIMITS.macroNesting.most) checkLimit("macroNesting", nesting, name.location);
    this.charge(1 + bound.size, name);
    const hidden = this.adding(inherited, [name.text], name);
    const made = this.substitute(name, macro, bound, depth);
    for (let at = made.length - 1; at >= 0; at--) {
      const token = made[at];
      // Only a name can be expanded, and only a closing parenthesis can end a call.
      const own = token.kind === "name" || token.text === ")" ? token.hidden : undefined;
      if (own) this.charge(own.size >> 2, name);
      const merged = own ? this.adding(hidden, own, name) : hidden;
      input.putBack(token.replacedBy(token.kind, token.text, at === 0 ? name.spaced : token.spaced, merged));
    }
  }

  /** The body with its arguments in place. Its own tokens take the place of the call, where errors are wanted. */
  private substitute(name: PackedToken, macro: Macro, bound: Arguments, depth: number): PackedToken[] {
    const body = new TokenInput(macro.body);
    const rest = macro.variadic ? macro.parameters?.at(-1) : undefined;
    const made: PackedToken[] = [];
    // An argument is expanded once however often it is used, which `__COUNTER__` can tell.
    let expanded: Map<string, readonly PackedToken[]> | undefined;
    const expandedArgument = (parameter: string): readonly PackedToken[] => {
      const tokens = expanded?.get(parameter) ?? this.expandArgument(bound.get(parameter) ?? [], name, depth);
      (expanded ??= new Map()).set(parameter, tokens);
      return tokens;
    };
    let [pasting, leftIsEmpty] = [false, true];
    for (let token = body.next(); token; token = body.next()) {
      if (token.text === "##") {
        pasting = true;
        continue;
      }
      if (token.text === "__VA_OPT__" && rest !== undefined) {
        const [optional] = body.list(token, 1).items;
        if (expandedArgument(rest).length > 0) for (const kept of optional.toReversed()) body.putBack(kept);
        continue;
      }
      const quoted = token.text === "#" ? bound.get(body.peek()?.text ?? "") : undefined;
      let piece = bound.get(token.text);
      if (quoted) {
        body.next();
        piece = [name.replacedBy("string", JSON.stringify(spell(quoted)))];
      } else if (!piece) piece = [name.replacedBy(token.kind, token.text, token.spaced)];
      else if (!pasting && body.peek()?.text !== "##") piece = expandedArgument(token.text);

      const start = made.length;
      const left = pasting && !leftIsEmpty ? made.at(-1) : undefined;
      if (left?.text === "," && token.text === rest) {
        // GNU's `, ## __VA_ARGS__` drops the comma when there are no arguments.
        if (piece.length === 0) made.pop();
      } else if (left && piece.length > 0) {
        made.pop();
        this.charge(8, name);
        piece = [paste(left, piece[0], name), ...piece.slice(1)];
      }
      this.charge(Math.max(1, piece.length) + ((piece.at(0)?.text.length ?? 0) >> 4), name);
      for (const part of piece) made.push(part);
      const first = made.at(start);
      if (first && !pasting && first.spaced !== token.spaced)
        made[start] = first.replacedBy(first.kind, first.text, token.spaced, first.hidden);
      leftIsEmpty = piece.length === 0 && left === undefined;
      pasting = false;
    }
    return made;
  }

  private expandArgument(tokens: readonly PackedToken[], call: PackedToken, depth: number): readonly PackedToken[] {
    this.charge(tokens.length, call);
    return this.expand(tokens, depth + 1);
  }
}
