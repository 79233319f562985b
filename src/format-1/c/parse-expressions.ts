import { diagnostic, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { Expression, Initializer, InitializerItem, InitializerList, TypeSyntax } from "./ast.js";
import { bytesOf, characterLiteral, numberLiteral } from "./literals.js";
import { parseBlockItems } from "./parse-statements.js";
import { parseTypeName, startsType } from "./parse-types.js";
import type { Parser } from "./parser.js";
import { refuse } from "./refusals.js";
import { INT } from "./types.js";

export const MOST_ERRORS = 20;

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);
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

export function parseConditional(parser: Parser): Expression {
  const condition = parseBinary(parser, 1);
  const { location } = parser.peek();
  if (!parser.accept("?")) return condition;
  return parser.nested(() => {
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
  if (!parser.at("(") || !startsType(parser, 1)) return undefined;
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
    if (!parser.accept("sizeof") && !parser.accept("_Alignof")) return parsePostfix(parser, parsePrimary(parser));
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
      parser.list(")", () => parseAssignment(parser));
      operand = { kind: "refused", what: "function-pointer", location };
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
  if (parser.atName() && !startsType(parser)) return parseName(parser);
  if (!parser.accept("(")) throw parser.expected("an expression");
  const inner: Expression = parser.accept("{")
    ? { ...parser.scoped(() => parseBlockItems(parser, location)), kind: "statements" }
    : parseExpression(parser);
  parser.expect(")");
  return inner;
}

function parseName(parser: Parser): Expression {
  const { text: name, location } = parser.next();
  const declaration = parser.lookup(name);
  if (declaration?.kind === "object" || declaration?.kind === "enumerator")
    return { kind: "name", declaration, location };
  parser.mentions.add(name);
  if (parser.accept("("))
    return { kind: "call", name, args: parser.list(")", () => parseAssignment(parser)), location };
  if (declaration) return { kind: "refused", what: "function-pointer", location };
  if (name !== "true" && name !== "false" && parser.errors.length < MOST_ERRORS) {
    const message = `'${name}' is not declared${didYouMean(name, parser.visibleNames())}`;
    if (!parser.errors.some((error) => error.message === message))
      parser.errors.push(diagnostic("undeclared-name", message, location));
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

function parseItem(parser: Parser): InitializerItem {
  const designators: (string | Expression)[] = [];
  for (;;) {
    if (parser.accept(".")) designators.push(parser.expectName().text);
    else if (parser.accept("[")) {
      designators.push(parseConditional(parser));
      parser.expect("]");
    } else break;
  }
  if (designators.length > 0) parser.expect("=");
  return { designators, value: parseInitializer(parser) };
}
