// Calls that hardware has no use for. The effects of their arguments stay.
import { convertInteger, literal } from "./arithmetic.js";
import { type Expression, namedObject } from "./ast.js";
import type { Call } from "./calls.js";
import type { Context, Operand } from "./context.js";
import { changesState } from "./effects.js";
import { lowerValue } from "./expressions.js";
import { CHAR, INT, LONG } from "./types.js";

const PRINTING = /^(v?[fd]?printf|f?puts|f?putc|putchar|fflush|perror)$/;
/** These say nothing that a note need repeat. */
const SILENT = /^((__builtin_)?va_(start|end|copy)|__builtin_(prefetch|unreachable))$/;
/** By name, the argument that a call gives back when it succeeds. */
const ECHOED: Readonly<Partial<Record<string, number>>> = { putchar: 0, putc: 0, fputc: 0, fwrite: 2, write: 2 };

export function isOutputFunction(name: string): boolean {
  return PRINTING.test(name) || name === "fwrite" || name === "write";
}

function isTerminal(stream: Expression | undefined): boolean {
  if (stream?.kind === "integer") return stream.value === 1n || stream.value === 2n;
  return stream !== undefined && ["stdout", "stderr"].includes(namedObject(stream)?.name ?? "");
}

export function isDropped(name: string, { args }: Call): boolean {
  if (name === "fwrite" || name === "write") return isTerminal(args.at(name === "write" ? 0 : -1));
  return PRINTING.test(name) || SILENT.test(name) || name === "__assert";
}

export function lowerEffects(context: Context, args: readonly Expression[]): void {
  for (const argument of args) if (changesState(context, argument)) lowerValue(context, argument);
}

/** Its result is that of a call that succeeds. */
export function dropCall(context: Context, { args }: Call, name: string): Operand {
  const echoed = ECHOED[name];
  const given = args.map((argument, at) =>
    at === echoed || changesState(context, argument) ? lowerValue(context, argument) : undefined,
  );
  const result = echoed === undefined ? undefined : given.at(echoed);
  const count = Number(name !== "fflush");
  const message =
    name === "__assert"
      ? "'assert' checks nothing in hardware; the effects of its argument stay"
      : `the call of '${name}' is dropped${result ? "" : ` and gives ${count}`}; the effects of its arguments stay`;
  if (context.builder.reachable && !SILENT.test(name)) context.program.note("dropped-call", message, context.location);
  if (!result) return literal(count, INT);
  return echoed === 0
    ? convertInteger(context, convertInteger(context, result, { ...CHAR, signed: false }), INT)
    : convertInteger(context, result, LONG);
}
