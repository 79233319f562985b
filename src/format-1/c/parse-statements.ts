import type { SourceLocation } from "../../support/errors.js";
import type { Expression, Hints, Loop, Statement } from "./ast.js";
import { parseDeclaration, startsDeclaration } from "./parse-declarations.js";
import { parseConditional, parseExpression } from "./parse-expressions.js";
import { skipAttributes } from "./parse-types.js";
import type { Parser } from "./parser.js";
import { isHlsPragma, parsePragmas } from "./pragmas.js";
import { refuse } from "./refusals.js";

/** The statements after a `{`, in the current scope. */
export function parseBlockItems(parser: Parser, location: SourceLocation): Statement & { readonly kind: "block" } {
  const statements: Statement[] = [];
  while (!parser.accept("}")) {
    if (parser.peek().kind === "end") throw parser.expected("'}'");
    statements.push(parseStatement(parser));
  }
  return { kind: "block", statements, location };
}

function parseStatement(parser: Parser): Statement {
  return parser.nested(() => {
    const { location } = parser.peek();
    const start = parser.position;
    const labels = parseLabels(parser);
    const hints = parsePragmas(parser);
    skipAttributes(parser);
    const ends = parser.position > start && ["}", "case", "default"].some((text) => parser.at(text));
    const statements = ends ? labels : [...labels, parseUnlabelled(parser, hints)];
    return statements.length === 1 ? statements[0] : { kind: "block", statements, location };
  });
}

function parseLabels(parser: Parser): Statement[] {
  const labels: Statement[] = [];
  for (;;) {
    const { location } = parser.peek();
    if (parser.accept("case")) {
      const value = parseConditional(parser);
      labels.push({ kind: "case", value, last: parser.accept("...") ? parseConditional(parser) : undefined, location });
    } else if (parser.accept("default")) labels.push({ kind: "case", location });
    else if (parser.atName() && parser.peek(1).text === ":") parser.next();
    else return labels;
    parser.expect(":");
  }
}

function parseCondition(parser: Parser): Expression {
  parser.expect("(");
  const condition = parseExpression(parser);
  parser.expect(")");
  return condition;
}

function parseOptional(parser: Parser, close: string): Expression | undefined {
  const expression = parser.at(close) ? undefined : parseExpression(parser);
  parser.expect(close);
  return expression;
}

function parseUnlabelled(parser: Parser, hints: Hints): Statement {
  const { text, location } = parser.peek();
  if (text === "goto") throw refuse("goto", location);
  if (["asm", "__asm", "__asm__"].includes(text) && !parser.lookup(text)) throw refuse("assembly", location);
  if (parser.accept("{")) return parser.scoped(() => parseBlockItems(parser, location));
  if (text === "for" || text === "while" || text === "do") return parser.scoped(() => parseLoop(parser, text, hints));
  if (parser.accept("return")) return { kind: "return", operand: parseOptional(parser, ";"), location };
  if (parser.accept("switch"))
    return { kind: "switch", operand: parseCondition(parser), body: parseStatement(parser), location };
  if (parser.accept("if")) {
    const [condition, whenTrue] = [parseCondition(parser), parseStatement(parser)];
    const whenFalse = parser.accept("else") ? parseStatement(parser) : undefined;
    return { kind: "if", condition, whenTrue, whenFalse, probability: hints.probability, location };
  }
  if (text !== "break" && text !== "continue") return parseSimple(parser);
  parser.next();
  parser.expect(";");
  return { kind: text, location };
}

/** A declaration, an expression or nothing, with its `;`. */
function parseSimple(parser: Parser): Statement {
  const { location } = parser.peek();
  if (startsDeclaration(parser)) return { kind: "block", statements: parseDeclaration(parser), location };
  const operand = parseOptional(parser, ";");
  return operand ? { kind: "evaluate", operand, location } : { kind: "block", statements: [], location };
}

function parseLoopBody(parser: Parser, outer: Hints): Pick<Loop, "body" | "hints"> {
  const { location } = parser.peek();
  if (!parser.at("{") || !isHlsPragma(parser.peek(1))) return { body: parseStatement(parser), hints: outer };
  parser.next();
  const hints = { ...outer, ...parsePragmas(parser, isHlsPragma) };
  return { body: parser.scoped(() => parseBlockItems(parser, location)), hints };
}

function parseLoop(parser: Parser, keyword: Loop["keyword"], hints: Hints): Statement {
  const { location } = parser.next();
  const loop = { kind: "loop", keyword, location } as const;
  if (keyword === "while") return { ...loop, condition: parseCondition(parser), ...parseLoopBody(parser, hints) };
  if (keyword === "do") {
    const body = parseLoopBody(parser, hints);
    parser.expect("while");
    const condition = parseCondition(parser);
    parser.expect(";");
    return { ...loop, condition, ...body };
  }
  parser.expect("(");
  const [first, condition, step] = [parseSimple(parser), parseOptional(parser, ";"), parseOptional(parser, ")")];
  return {
    kind: "block",
    statements: [first, { ...loop, condition, step, ...parseLoopBody(parser, hints) }],
    location,
  };
}
