// The condition of `#if` and `#elif`, in which every number has 64 bits and a name that is no macro is 0.
import { type CstepError, type Diagnostic, diagnostic, inputError } from "../../support/errors.js";
import { checkLimit } from "../limits.js";
import type { Token } from "./lexer.js";
import { bytesOf } from "./literals.js";

interface Value {
  readonly value: bigint;
  readonly unsigned: boolean;
}

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator): [string, number] => [operator, index + 1]),
  ),
);

const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  "||": (a, b) => a !== 0n || b !== 0n,
  "&&": (a, b) => a !== 0n && b !== 0n,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&": (a, b) => a & b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  // A zero divisor gets here only where the result is not used.
  "/": (a, b) => (b === 0n ? 0n : a / b),
  "%": (a, b) => (b === 0n ? 0n : a % b),
};

function valueOf(value: bigint | boolean, unsigned = false): Value {
  if (typeof value === "boolean") return { value: BigInt(value), unsigned: false };
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === "<<" || operator === ">>") {
    const distance = BigInt(Math.max(-64, Math.min(64, Number(right.value))));
    return valueOf(operator === "<<" ? left.value << distance : left.value >> distance, left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const [a, b] = [left, right].map(({ value }) => valueOf(value, unsigned).value);
  return valueOf(OPERATIONS[operator](a, b), unsigned);
}

function integerOf({ text, location }: Token): Value {
  const plain = text.toLowerCase().replaceAll("'", "");
  const digits = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(?:u?(?:ll?|wb)?|(?:ll?|wb)u)$/.exec(plain)?.[1];
  const value = digits === undefined ? undefined : BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (value === undefined || value >> 64n !== 0n)
    throw inputError("bad-number", `'${text}' is not an integer of at most 64 bits, which #if needs`, location);
  return valueOf(value, plain.includes("u") || value >> 63n !== 0n);
}

function characterOf({ kind, text, location, startsLine, spaced }: Token): Value {
  const bytes = bytesOf({ kind, text: text.slice(text.indexOf("'")), location, startsLine, spaced });
  return valueOf(bytes.reduce((high, low) => BigInt.asIntN(32, (high << 8n) | (low & 0xffn))));
}

/** Each method's `used` is false in an operand that `&&`, `||` or `?:` passes over. */
class Evaluator {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly directive: Token,
  ) {}

  whole(): Value {
    const result = this.sequence(true);
    if (this.position < this.tokens.length) throw this.expected("the end of the condition");
    return result;
  }

  private sequence(used: boolean): Value {
    let result = this.conditional(used);
    while (this.accept(",")) result = this.conditional(used);
    return result;
  }

  private conditional(used: boolean): Value {
    const test = this.binary(1, used);
    if (!this.accept("?")) return test;
    const holds = test.value !== 0n;
    const first = this.nested(() => this.sequence(used && holds));
    this.expect(":");
    const second = this.nested(() => this.conditional(used && !holds));
    return valueOf((holds ? first : second).value, first.unsigned || second.unsigned);
  }

  private binary(lowest: number, used: boolean): Value {
    let left = this.nested(() => this.unary(used));
    for (let token = this.peek(); token; token = this.peek()) {
      const precedence = PRECEDENCE.get(token.text) ?? 0;
      if (precedence < lowest) break;
      this.position++;
      const decided = token.text === (left.value === 0n ? "&&" : "||");
      const right = this.binary(precedence + 1, used && !decided);
      if (used && right.value === 0n && ["/", "%"].includes(token.text))
        throw inputError("bad-directive", `this #${this.directive.text} divides by zero`, token.location);
      left = apply(token.text, left, right);
    }
    return left;
  }

  private unary(used: boolean): Value {
    const token = this.peek();
    if (!token || !(["name", "number", "character"].includes(token.kind) || /^[-+~!(]$/.test(token.text)))
      throw this.expected("an expression");
    this.position++;
    if (token.kind === "number") return integerOf(token);
    if (token.kind === "character") return characterOf(token);
    if (token.kind === "name") {
      if (this.peek()?.text !== "(") return valueOf(token.text === "true");
      throw inputError("bad-directive", `'${token.text}' is not a macro, so #if cannot call it`, token.location);
    }
    const { value, unsigned } = token.text === "(" ? this.sequence(used) : this.nested(() => this.unary(used));
    if (token.text === "(") this.expect(")");
    if (token.text === "!") return valueOf(value === 0n);
    return valueOf(token.text === "-" ? -value : token.text === "~" ? ~value : value, unsigned);
  }

  private nested(evaluate: () => Value): Value {
    checkLimit("nesting", ++this.depth, this.directive.location);
    const result = evaluate();
    this.depth--;
    return result;
  }

  private peek(): Token | undefined {
    return this.tokens.at(this.position);
  }

  private accept(text: string): boolean {
    if (this.peek()?.text !== text) return false;
    this.position++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`'${text}'`);
  }

  private expected(what: string): CstepError {
    const found = this.peek();
    const message = `expected ${what} before ${found ? `'${found.text.slice(0, 40)}'` : "the end of the line"}`;
    return inputError("syntax", message, (found ?? this.tokens.at(-1) ?? this.directive).location);
  }
}

/** `tokens` have had their macros expanded. */
export function conditionHolds(tokens: readonly Token[], directive: Token): boolean {
  return new Evaluator(tokens, directive).whole().value !== 0n;
}

/** Two names that are no macros are equal, which is how a test of the byte order without its header goes wrong. */
export function undefinedComparison(tokens: readonly Token[]): Diagnostic | undefined {
  const isUndefined = (token: Token | undefined): boolean =>
    token?.kind === "name" && !["true", "false"].includes(token.text);
  const at = tokens.findIndex(
    ({ text }, index) =>
      ["==", "!="].includes(text) && isUndefined(tokens[index - 1]) && isUndefined(tokens[index + 1]),
  );
  if (at < 0) return undefined;
  const [left, right] = [tokens[at - 1], tokens[at + 1]];
  return diagnostic(
    "undefined-macros",
    `neither '${left.text}' nor '${right.text}' is a macro, so they are equal; is a header missing?`,
    left.location,
  );
}
