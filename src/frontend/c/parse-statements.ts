import type { SourceLocation } from "../../support/errors.js";
import type { Expression, Loop, Pragma, Statement } from "./ast.js";
import type { Token } from "./lexer.js";
import { parseAttributes } from "./parse-attributes.js";
import { parseDeclaration, startsDeclaration } from "./parse-declarations.js";
import { parseConditional, parseExpression } from "./parse-expressions.js";
import { isHlsPragma, placePragmas } from "./parse-pragmas.js";
import type { Parser } from "./parser.js";
import { refuse } from "./refusals.js";

/** The statements after a `{`, in the current scope. */
export function parseBlockItems(parser: Parser, location: SourceLocation): Statement & { readonly kind: "block" } {
  const statements: Statement[] = [];
  while (!parser.at("}")) {
    if (parser.peek().kind === "end") throw parser.expected("'}'");
    statements.push(parseStatement(parser));
  }
  placePragmas(parser, parser.takePragmas());
  parser.next();
  return { kind: "block", statements, location };
}

function parseStatement(parser: Parser): Statement {
  return parser.nested(() => {
    const { location } = parser.peek();
    const start = parser.position;
    placePragmas(parser, parser.takePragmas(start - 1));
    const labels = parseLabels(parser);
    const pragmas = parser.takePragmas();
    const attributesStart = parser.position;
    parseAttributes(parser, {});
    // Those of a declaration are read again, with it.
    if (startsDeclaration(parser)) parser.position = attributesStart;
    const ends = parser.position > start && ["}", "case", "default"].some((text) => parser.at(text));
    if (ends) placePragmas(parser, pragmas);
    const statements = ends ? labels : [...labels, parseUnlabelled(parser, pragmas)];
    return statements.length === 1 ? statements[0] : { kind: "block", statements, location };
  });
}

function parseLabels(parser: Parser): Statement[] {
  const labels: Statement[] = [];
  for (;;) {
    const { text: name, location } = parser.peek();
    if (parser.accept("case")) {
      const value = parseConditional(parser);
      labels.push({ kind: "case", value, last: parser.accept("...") ? parseConditional(parser) : undefined, location });
    } else if (parser.accept("default")) labels.push({ kind: "case", location });
    else if (parser.atName() && parser.peek(1).text === ":") {
      parser.next();
      if (parser.found.labels.has(name)) parser.found.repeatedLabels.set(name, location);
      parser.found.labels.add(name);
      labels.push({ kind: "label", name, location });
    } else return labels;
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

function parseGoto(parser: Parser): Statement {
  const { location } = parser.next();
  if (parser.at("*")) throw refuse("goto", location);
  const { text: name, location: place } = parser.expectName();
  parser.expect(";");
  parser.found.gotos.set(name, place);
  return { kind: "goto", name, location };
}

/** One without instructions only holds back a compiler's optimiser. */
function parseAssembly(parser: Parser): Statement {
  const { location } = parser.next();
  while (parser.peek().kind === "name") parser.next();
  if (parser.peek(1).text !== '""' || parser.peek(2).kind === "string") throw refuse("assembly", location);
  parser.skipGroup("(", ")");
  parser.expect(";");
  return { kind: "block", statements: [], location };
}

function parseUnlabelled(parser: Parser, before: readonly Token[]): Statement {
  const { text, location } = parser.peek();
  const isLoop = text === "for" || text === "while" || text === "do";
  const pragmas = placePragmas(parser, before, isLoop ? "loop" : text === "if" ? "if" : undefined);
  if (text === "goto") return parseGoto(parser);
  if (["asm", "__asm", "__asm__"].includes(text) && !parser.lookup(text)) return parseAssembly(parser);
  if (parser.accept("{")) return parser.scoped(() => parseBlockItems(parser, location));
  if (isLoop) return parser.scoped(() => parseLoop(parser, text, pragmas));
  if (parser.accept("return")) return { kind: "return", operand: parseOptional(parser, ";"), location };
  if (parser.accept("switch"))
    return { kind: "switch", operand: parseCondition(parser), body: parseStatement(parser), location };
  if (parser.accept("if")) {
    const [condition, whenTrue] = [parseCondition(parser), parseStatement(parser)];
    const whenFalse = parser.accept("else") ? parseStatement(parser) : undefined;
    return { kind: "if", condition, whenTrue, whenFalse, pragmas, location };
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

function parseLoopBody(parser: Parser, pragmas: Pragma[]): Pick<Loop, "body" | "pragmas"> {
  parser.found.pragmas.push(pragmas);
  if (parser.at("{")) {
    placePragmas(parser, parser.takePragmas());
    pragmas.push(...placePragmas(parser, parser.takePragmas(parser.position + 1, isHlsPragma), "body"));
  }
  const body = parseStatement(parser);
  parser.found.pragmas.pop();
  return { body, pragmas };
}

function parseLoop(parser: Parser, keyword: Loop["keyword"], pragmas: Pragma[]): Statement {
  const { location } = parser.next();
  const loop = { kind: "loop", keyword, location } as const;
  if (keyword === "while") return { ...loop, condition: parseCondition(parser), ...parseLoopBody(parser, pragmas) };
  if (keyword === "do") {
    const body = parseLoopBody(parser, pragmas);
    parser.expect("while");
    const condition = parseCondition(parser);
    parser.expect(";");
    return { ...loop, condition, ...body };
  }
  parser.expect("(");
  const [first, condition, step] = [parseSimple(parser), parseOptional(parser, ";"), parseOptional(parser, ")")];
  return {
    kind: "block",
    statements: [first, { ...loop, condition, step, ...parseLoopBody(parser, pragmas) }],
    location,
  };
}
