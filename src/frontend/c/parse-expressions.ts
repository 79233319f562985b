import { diagnostic, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type {
  Expression,
  Initializer,
  InitializerItem,
  InitializerList,
  ObjectDeclaration,
  TypeSyntax,
} from "./ast.js";
import { hasLibraryDefinition } from "./library-source.js";
import { bytesOf, characterLiteral, numberLiteral } from "./literals.js";
import { functionNamed } from "./parse-declarations.js";
import { parseBlockItems } from "./parse-statements.js";
import { parseTypeName, startsType } from "./parse-types.js";
import type { Parser } from "./parser.js";
import { refuse } from "./refusals.js";
import { INT, SIZE } from "./types.js";

export const MOST_ERRORS = 20;

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);
const MEASURES = ["sizeof", "_Alignof", "__alignof__", "__alignof"];
const FUNCTION_NAMES = ["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"];
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;

function literal(value: bigint, location: SourceLocation): Expression {
  return { kind: "integer", value, type: INT, location };
}

export function parseExpression(parser: Parser): Expression {
  let left = parseAssignment(parser);
  while (parser.at(","))
    left = { kind: "comma", location: parser.next().location, left, right: parseAssignment(parser) };
  return left;
}

export function parseAssignment(parser: Parser): Expression {
  const left = parseConditional(parser);
  if (!ASSIGNMENT.test(parser.peek().text)) return left;
  const { text, location } = parser.next();
  const right = parser.nested(() => parseAssignment(parser));
  return { kind: "assign", operator: text.slice(0, -1) || undefined, left, right, location };
}

/** GNU's `a ?: b` is `({ typeof(0, a) t = a; t ? t : b; })`. */
function valueOrElse(value: Expression, right: Expression, location: SourceLocation): Expression {
  const type: TypeSyntax = {
    kind: "typeof",
    operand: { kind: "comma", left: literal(0n, location), right: value, location },
  };
  const declaration: ObjectDeclaration = {
    kind: "object",
    name: "choice",
    type,
    duration: "automatic",
    initializer: value,
    location,
  };
  const left: Expression = { kind: "name", declaration, location };
  const operand: Expression = { kind: "conditional", condition: left, left, right, location };
  return {
    kind: "statements",
    statements: [
      { kind: "declare", declaration, location },
      { kind: "evaluate", operand, location },
    ],
    location,
  };
}

export function parseConditional(parser: Parser): Expression {
  const condition = parseBinary(parser, 1);
  const { location } = parser.peek();
  if (!parser.accept("?")) return condition;
  return parser.nested(() => {
    if (parser.accept(":")) return valueOrElse(condition, parseConditional(parser), location);
    const left = parseExpression(parser);
    parser.expect(":");
    return { kind: "conditional", condition, left, right: parseConditional(parser), location };
  });
}

function parseBinary(parser: Parser, weakest: number): Expression {
  let left = parseUnary(parser);
  for (;;) {
    const { text: operator, location } = parser.peek();
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < weakest) return left;
    parser.next();
    const right = parser.nested(() => parseBinary(parser, level + 1));
    left = { kind: operator === "&&" || operator === "||" ? "logical" : "binary", operator, left, right, location };
  }
}

function parseParenthesisedType(parser: Parser): TypeSyntax | undefined {
  if (!parser.at("(") || !startsType(parser, 1) || parser.peek(1).text === "__extension__") return undefined;
  parser.next();
  const type = parseTypeName(parser);
  parser.expect(")");
  return type;
}

function increment(operator: string, left: Expression, postfix: boolean, location: SourceLocation): Expression {
  return { kind: "assign", operator: operator[0], postfix, left, right: literal(1n, location), location };
}

function parseUnary(parser: Parser): Expression {
  return parser.nested((): Expression => {
    const { text, location } = parser.peek();
    const type = parseParenthesisedType(parser);
    if (type && !parser.at("{")) return { kind: "cast", type, operand: parseUnary(parser), location };
    if (type) return parsePostfix(parser, { kind: "compound", type, initializer: parseList(parser), location });
    if (parser.accept("++") || parser.accept("--")) return increment(text, parseUnary(parser), false, location);
    if (parser.accept("&")) return { kind: "address", operand: parseUnary(parser), location };
    if (parser.accept("*")) return { kind: "dereference", operand: parseUnary(parser), location };
    if (["+", "-", "~", "!"].some((operator) => parser.accept(operator)))
      return { kind: "unary", operator: text, operand: parseUnary(parser), location };
    if (parser.accept("__extension__")) return parseUnary(parser);
    if (!MEASURES.some((keyword) => parser.accept(keyword))) return parsePostfix(parser, parsePrimary(parser));
    const measured = parseParenthesisedType(parser) ?? { kind: "typeof", operand: parseUnary(parser) };
    return { kind: "layout", type: measured, wanted: text === "sizeof" ? "size" : "alignment", location };
  });
}

function parsePostfix(parser: Parser, primary: Expression): Expression {
  for (let operand = primary; ;) {
    const { text, location } = parser.peek();
    if (parser.accept("[")) {
      operand = { kind: "index", left: operand, right: parseExpression(parser), location };
      parser.expect("]");
    } else if (parser.accept(".") || parser.accept("->")) {
      if (text === "->") operand = { kind: "dereference", operand, location };
      operand = { kind: "member", operand, location: parser.peek().location, name: parser.expectName().text };
    } else if (parser.accept("++") || parser.accept("--")) operand = increment(text, operand, true, location);
    else if (parser.accept("(")) {
      const args = parser.list(")", () => parseAssignment(parser));
      operand = {
        kind: "call",
        callee: operand,
        args,
        location: operand.kind === "function" ? operand.location : location,
      };
    } else return operand;
  }
}

function parsePrimary(parser: Parser): Expression {
  const { kind, text, location } = parser.peek();
  if (kind === "number") return numberLiteral(parser.next());
  if (kind === "character") return characterLiteral(parser.next());
  if (kind === "string") {
    const parts: bigint[][] = [];
    while (parser.peek().kind === "string") parts.push(bytesOf(parser.next()));
    return { kind: "string", bytes: [...parts.flat(), 0n], location };
  }
  if (text === "_Generic") throw refuse("generic", location);
  if (text === "&&" && parser.peek(1).kind === "name") throw refuse("goto", location);
  if (/^(__builtin_)?va_arg$/.test(text) && !parser.lookup(text)) throw refuse("variadic", location, text);
  if (text === "__builtin_offsetof") return parseOffsetOf(parser);
  if (parser.atName() && !startsType(parser)) return parseName(parser);
  if (!parser.accept("(")) throw parser.expected("an expression");
  const inner: Expression = parser.accept("{")
    ? { ...parser.scoped(() => parseBlockItems(parser, location)), kind: "statements" }
    : parseExpression(parser);
  parser.expect(")");
  return inner;
}

/** Becomes the address of the member in an object at address 0. */
function parseOffsetOf(parser: Parser): Expression {
  const { location } = parser.next();
  parser.expect("(");
  const type: TypeSyntax = { kind: "pointer", target: parseTypeName(parser) };
  parser.expect(",");
  const object: Expression = {
    kind: "dereference",
    operand: { kind: "cast", type, operand: literal(0n, location), location },
    location,
  };
  const member = parsePostfix(parser, {
    kind: "member",
    operand: object,
    location: parser.peek().location,
    name: parser.expectName().text,
  });
  parser.expect(")");
  return {
    kind: "cast",
    type: { kind: "basic", type: SIZE },
    operand: { kind: "address", operand: member, location },
    location,
  };
}

function parseName(parser: Parser): Expression {
  const { text: name, location } = parser.next();
  const declaration = parser.lookup(name);
  if (declaration?.kind === "object" || declaration?.kind === "enumerator")
    return { kind: "name", declaration, location };
  if (declaration || parser.at("(") || hasLibraryDefinition(name)) {
    parser.found.mentions.add(name);
    return { kind: "function", declaration: functionNamed(parser, name, location), location };
  }
  if (FUNCTION_NAMES.includes(name))
    return { kind: "string", bytes: [...new TextEncoder().encode(parser.found.name), 0].map(BigInt), location };
  if (name !== "true" && name !== "false" && parser.found.errors.length < MOST_ERRORS) {
    const message = `'${name}' is not declared${didYouMean(name, parser.visibleNames())}`;
    if (!parser.found.errors.some((error) => error.message === message))
      parser.found.errors.push(diagnostic("undeclared-name", message, location));
  }
  return literal(BigInt(name === "true"), location);
}

export function parseInitializer(parser: Parser): Initializer {
  return parser.at("{") ? parser.nested(() => parseList(parser)) : parseAssignment(parser);
}

function parseList(parser: Parser): InitializerList {
  const { location } = parser.next();
  return { kind: "list", items: parser.list("}", () => parseItem(parser)), location };
}

const NO_DESIGNATORS = Object.freeze([]);

function parseItem(parser: Parser): InitializerItem {
  if (!parser.at(".") && !parser.at("[")) return { designators: NO_DESIGNATORS, value: parseInitializer(parser) };
  const designators: (string | Expression)[] = [];
  let last: Expression | undefined;
  while (!last) {
    if (parser.accept(".")) designators.push(parser.expectName().text);
    else if (parser.accept("[")) {
      designators.push(parseConditional(parser));
      if (parser.accept("...")) last = parseConditional(parser);
      parser.expect("]");
    } else break;
  }
  parser.expect("=");
  return { designators, last, value: parseInitializer(parser) };
}
