import { obtain } from "../../support/collections.js";
import { CstepError, inputError, type SourceLocation } from "../../support/errors.js";
import type { Assertion, FunctionDeclaration, FunctionSyntax, ObjectDeclaration, Statement } from "./ast.js";
import type { Token } from "./lexer.js";
import { parseConditional, parseInitializer } from "./parse-expressions.js";
import { parseBlockItems } from "./parse-statements.js";
import { type Declarator, parseDeclarator, parseSpecifiers, startsType } from "./parse-types.js";
import { Parser } from "./parser.js";

interface Unit {
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly assertions: readonly Statement[];
}

export function parseUnit(tokens: readonly Token[], start: SourceLocation): Unit {
  const parser = new Parser(tokens, start);
  const assertions: Statement[] = [];
  while (parser.peek().kind !== "end") {
    if (parser.peek().kind === "pragma" || parser.at(";")) parser.next();
    else assertions.push(...parseDeclaration(parser));
  }
  if (parser.errors.length > 0) throw new CstepError("input", parser.errors);
  return { functions: parser.functions, assertions };
}

function startsAssertion(parser: Parser): boolean {
  return parser.at("_Static_assert") || parser.at("static_assert");
}

/** Two names in a row can only be a declaration, whose type is then reported as unknown. */
export function startsDeclaration(parser: Parser): boolean {
  const unknownType = parser.atName() && parser.peek(1).kind === "name" && !parser.lookup(parser.peek().text);
  return startsType(parser) || startsAssertion(parser) || unknownType;
}

/** Declares names, and gives what must run at this point. */
export function parseDeclaration(parser: Parser): Statement[] {
  if (startsAssertion(parser)) return [parseAssertion(parser)];
  const { type: base, storage } = parseSpecifiers(parser);
  const statements: Statement[] = [];
  if (parser.accept(";")) return statements;
  do {
    const declarator = parseDeclarator(parser, base);
    const { name, type, location } = declarator;
    if (!name) throw parser.expected("a name");
    if (storage === "typedef") parser.declare({ kind: "typedef", name, type }, location);
    else if (type.kind === "function") {
      const declaration = declareFunction(parser, declarator, type, storage);
      if (parser.at("{") && parser.scopes.length === 1) {
        defineFunction(parser, declaration, type, location);
        return statements;
      }
    } else {
      const declaration = declareObject(parser, declarator, storage);
      if (declaration.duration === "automatic") statements.push({ kind: "declare", declaration, location });
    }
  } while (parser.accept(","));
  parser.expect(";");
  return statements;
}

function parseAssertion(parser: Parser): Assertion {
  const { location } = parser.next();
  parser.expect("(");
  const condition = parseConditional(parser);
  let message = "";
  if (parser.accept(",")) while (parser.peek().kind === "string") message += ` ${parser.next().text}`;
  parser.expect(")");
  parser.expect(";");
  return { kind: "assertion", condition, message, location };
}

function declareObject(parser: Parser, declarator: Declarator, storage: string | undefined): ObjectDeclaration {
  const { name, type, location } = declarator;
  const isGlobal = parser.scopes.length === 1 || storage === "extern";
  const earlier = isGlobal ? parser.scopes[0].names.get(name) : undefined;
  const declaration: ObjectDeclaration =
    earlier?.kind === "object" ? earlier : { kind: "object", duration: "extern", ...declarator };
  parser.declare(declaration, location);
  if (isGlobal && !earlier) parser.scopes[0].names.set(name, declaration);
  if (type.kind !== "array" || type.length) declaration.type = type;
  if (storage !== "extern" || parser.at("=")) declaration.duration = isGlobal || storage ? "static" : "automatic";
  if (parser.accept("=")) {
    if (declaration.initializer) throw inputError("redefinition", `'${name}' is already defined`, location);
    declaration.initializer = parseInitializer(parser);
  }
  return declaration;
}

function declareFunction(
  parser: Parser,
  { name, location }: Declarator,
  type: FunctionSyntax,
  storage: string | undefined,
): FunctionDeclaration {
  const declaration = obtain(parser.functions, name, (): FunctionDeclaration => ({
    kind: "function",
    name,
    type,
    isStatic: false,
    location,
  }));
  declaration.isStatic ||= storage === "static";
  parser.declare(declaration, location);
  return declaration;
}

/** A body that does not parse keeps its errors and is passed over: it may be test code that is never reached. */
function defineFunction(
  parser: Parser,
  declaration: FunctionDeclaration,
  type: FunctionSyntax,
  location: SourceLocation,
): void {
  if (declaration.definition) throw inputError("redefinition", `'${declaration.name}' is already defined`, location);
  const [start, outerErrors] = [parser.position, parser.errors];
  [parser.errors, parser.mentions] = [[], new Set()];
  let body: Statement = { kind: "block", statements: [], location };
  try {
    body = parser.scoped(() => {
      for (const parameter of type.parameters) if (parameter.name) parser.declare(parameter, parameter.location);
      return parseBlockItems(parser, parser.next().location);
    });
  } catch (error) {
    if (!(error instanceof CstepError)) throw error;
    parser.errors.push(...error.diagnostics);
    skipBody(parser, start);
  }
  declaration.definition = { body, errors: parser.errors, mentions: parser.mentions };
  [declaration.type, declaration.location] = [type, location];
  [parser.errors, parser.mentions] = [outerErrors, new Set()];
}

function skipBody(parser: Parser, start: number): void {
  parser.position = start + 1;
  for (let depth = 1; depth > 0;) {
    const { kind, text } = parser.next();
    if (kind === "end") throw new CstepError("input", parser.errors);
    if (kind === "name" && parser.at("(")) parser.mentions.add(text);
    depth += Number(text === "{") - Number(text === "}");
  }
}
