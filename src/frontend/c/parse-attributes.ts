// `__attribute__((...))`, `[[...]]` and `_Alignas`.
import { inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { Attributes, Expression } from "./ast.js";
import { parseConditional } from "./parse-expressions.js";
import { parseTypeName, startsType } from "./parse-types.js";
import type { Parser } from "./parser.js";
import { INT } from "./types.js";

const HONOURED = ["packed", "aligned", "always_inline", "noinline", "weak"];
/** Ignoring these would change results. */
const REFUSED = ["mode", "vector_size", "cleanup", "constructor", "scalar_storage_order", "alias"];
/** These speak to a compiler's warnings, optimiser or linker, and ask nothing of hardware. */
const HARMLESS =
  `access alloc_size artificial cold const deprecated fallthrough flatten format format_arg gnu_inline hot leaf
  malloc may_alias maybe_unused no_instrument_function no_sanitize no_sanitize_address noclone nodiscard nonnull nonstring noreturn nothrow pure
  returns_nonnull sentinel unused used visibility warn_unused_result`.split(/\s+/);
/** What `aligned` alone means on x86-64. */
const MOST_ALIGNMENT = 16n;

export function startsAttribute(text: string): boolean {
  return text === "__attribute__" || text === "__attribute" || text === "_Alignas";
}

function parseAlignment(parser: Parser): Expression {
  const { location } = parser.peek();
  if (!parser.accept("(")) return { kind: "integer", value: MOST_ALIGNMENT, type: INT, location };
  const alignment: Expression = startsType(parser)
    ? { kind: "layout", type: parseTypeName(parser), wanted: "alignment", location }
    : parseConditional(parser);
  parser.expect(")");
  return alignment;
}

function parseAttribute(parser: Parser, attributes: Attributes): void {
  if (parser.peek().kind !== "name") return;
  if (parser.peek(1).text === ":") parser.position += 3;
  const { text, location } = parser.next();
  const name = text.replace(/^__(.+)__$/, "$1");
  if (REFUSED.includes(name))
    throw inputError("unsupported-attribute", `the attribute '${text}' is not supported; remove it`, location);
  if (name === "aligned") attributes.alignment = parseAlignment(parser);
  else if (name === "packed") attributes.isPacked = true;
  else if (name === "weak") attributes.isWeak = true;
  else if (HONOURED.includes(name)) attributes.inline = { wanted: name === "always_inline", location };
  else if (!HARMLESS.includes(name))
    parser.note("ignored-attribute", `the attribute '${text}' has no effect${didYouMean(name, HONOURED)}`, location);
  if (parser.at("(")) parser.skipGroup("(", ")");
}

/** Adds to `attributes` those that stand here. */
export function parseAttributes(parser: Parser, attributes: Attributes): void {
  for (;;) {
    const isBracketed = parser.at("[") && parser.peek(1).text === "[";
    if (parser.accept("_Alignas")) attributes.alignment = parseAlignment(parser);
    else if (isBracketed || startsAttribute(parser.peek().text)) {
      const [open, close] = isBracketed ? "[]" : "()";
      if (!isBracketed) parser.next();
      parser.expect(open);
      parser.expect(open);
      parser.list(close, () => parseAttribute(parser, attributes));
      parser.expect(close);
    } else return;
  }
}
