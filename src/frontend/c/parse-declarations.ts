import { obtain } from "../../support/collections.js";
import { CstepError, diagnostic, type Diagnostic, inputError, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { Assertion, FunctionDeclaration, FunctionSyntax, ObjectDeclaration, Statement } from "./ast.js";
import type { Token } from "./lexer.js";
import { parseConditional, parseInitializer } from "./parse-expressions.js";
import { packingsOf, placePragmas } from "./parse-pragmas.js";
import { parseBlockItems } from "./parse-statements.js";
import { type Declarator, parseDeclarator, parseSpecifiers, type Specifiers, startsType } from "./parse-types.js";
import { Findings, Parser } from "./parser.js";
import { INT } from "./types.js";

/** One file, after preprocessing. */
export interface TranslationUnit {
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly globals: ReadonlyMap<string, ObjectDeclaration>;
  readonly assertions: readonly Statement[];
  /** The functions that initialisers outside functions name. */
  readonly mentions: ReadonlySet<string>;
  readonly notes: readonly Diagnostic[];
}

export function parseUnit(
  tokens: readonly Token[],
  start: SourceLocation,
  ignored: ReadonlySet<string> = new Set(),
): TranslationUnit {
  const parser = new Parser(tokens, start);
  parser.ignored = ignored;
  parser.packings = packingsOf(parser);
  for (;;) {
    placePragmas(parser, parser.takePragmas());
    if (parser.peek().kind === "end") break;
    if (!parser.accept(";")) parser.assertions.push(...parseDeclaration(parser));
  }
  const { functions, globals, assertions, found } = parser;
  if (found.errors.length > 0) throw new CstepError("input", found.errors);
  return { functions, globals, assertions, mentions: found.mentions, notes: found.notes };
}

export function startsAssertion(parser: Parser): boolean {
  return parser.at("_Static_assert") || parser.at("static_assert");
}

/** Two names in a row can only be a declaration, whose type is then reported as unknown. */
export function startsDeclaration(parser: Parser): boolean {
  const unknownType = parser.atName() && parser.peek(1).kind === "name" && !parser.lookup(parser.peek().text);
  if (parser.at("__extension__")) return startsType(parser, 1);
  return startsType(parser) || startsAssertion(parser) || unknownType;
}

/** Declares names, and gives what must run at this point. */
export function parseDeclaration(parser: Parser): Statement[] {
  if (startsAssertion(parser)) return [parseAssertion(parser)];
  const specifiers = parseSpecifiers(parser);
  const { storage } = specifiers;
  const statements: Statement[] = [];
  if (parser.accept(";")) return statements;
  do {
    const declarator = parseDeclarator(parser, specifiers);
    const { name, type, location } = declarator;
    if (!name) throw parser.expected("a name");
    const { alignment } = declarator.attributes;
    if (storage === "typedef")
      parser.declare(
        { kind: "typedef", name, type: alignment ? { kind: "aligned", inner: type, alignment } : type },
        location,
      );
    else if (type.kind === "function") {
      const declaration = declareFunction(parser, declarator, type, specifiers);
      if (type.isUnprototyped && type.parameters.length > 0) parseOldParameters(parser, type);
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

export function parseAssertion(parser: Parser): Assertion {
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
  const fresh = (): ObjectDeclaration => ({ kind: "object", duration: "extern", name, type, location });
  const declaration = isGlobal ? obtain(parser.globals, name, fresh) : fresh();
  parser.declare(declaration, location);
  if (isGlobal && !parser.scopes[0].names.has(name)) parser.scopes[0].names.set(name, declaration);
  if (isGlobal) declaration.linkage = storage === "static" ? "internal" : (declaration.linkage ?? "external");
  declaration.isWeak ||= declarator.attributes.isWeak;
  if (type.kind !== "array" || type.length) declaration.type = type;
  if (storage !== "extern" || parser.at("=")) declaration.duration = isGlobal || storage ? "static" : "automatic";
  if (parser.accept("=")) {
    if (declaration.initializer) throw inputError("redefinition", `'${name}' is already defined`, location);
    declaration.initializer = parseInitializer(parser);
  }
  return declaration;
}

/** One that is called before it is declared returns an `int`. */
export function functionNamed(parser: Parser, name: string, location: SourceLocation): FunctionDeclaration {
  return obtain(parser.functions, name, (): FunctionDeclaration => ({
    kind: "function",
    name,
    type: {
      kind: "function",
      result: { kind: "basic", type: INT },
      parameters: [],
      variadic: false,
      isUnprototyped: true,
      location,
    },
    isStatic: false,
    mayRepeat: false,
    attributes: {},
    peers: parser.functions,
    location,
  }));
}

function declareFunction(
  parser: Parser,
  { name, location, attributes }: Declarator,
  type: FunctionSyntax,
  { storage, isInline }: Specifiers,
): FunctionDeclaration {
  const declaration = functionNamed(parser, name, location);
  if (!declaration.definition) declaration.type = type;
  declaration.isStatic ||= storage === "static";
  declaration.mayRepeat ||= isInline;
  Object.assign(declaration.attributes, attributes);
  parser.declare(declaration, location);
  return declaration;
}

/** The declarations between `f(a, b)` and its body. */
function parseOldParameters(parser: Parser, { parameters }: FunctionSyntax): void {
  while (startsDeclaration(parser)) {
    const specifiers = parseSpecifiers(parser);
    for (const { name, type, location } of parser.list(";", () => parseDeclarator(parser, specifiers), 1)) {
      const parameter = parameters.find((listed) => listed.name === name);
      if (!parameter) {
        const hint = didYouMean(
          name,
          parameters.map((listed) => listed.name),
        );
        throw inputError("undeclared-name", `'${name}' is not among this function's parameters${hint}`, location);
      }
      parameter.type = type;
    }
  }
}

function labelErrors({ labels, repeatedLabels, gotos }: Findings): Diagnostic[] {
  return [...gotos].flatMap(([name, location]) => {
    const repeat = repeatedLabels.get(name);
    if (repeat) return [diagnostic("redefinition", `the label '${name}' is already defined`, repeat)];
    if (labels.has(name)) return [];
    return [diagnostic("undeclared-name", `there is no label '${name}'${didYouMean(name, labels)}`, location)];
  });
}

/** A body that does not parse keeps its errors and is passed over: it may be test code that is never reached. */
function defineFunction(
  parser: Parser,
  declaration: FunctionDeclaration,
  type: FunctionSyntax,
  location: SourceLocation,
): void {
  if (declaration.definition) throw inputError("redefinition", `'${declaration.name}' is already defined`, location);
  placePragmas(parser, parser.takePragmas());
  const [start, outer, found] = [parser.position, parser.found, new Findings(declaration.name)];
  parser.found = found;
  let body: Statement = { kind: "block", statements: [], location };
  try {
    body = parser.scoped(() => {
      for (const parameter of type.parameters) if (parameter.name) parser.declare(parameter, parameter.location);
      return parseBlockItems(parser, parser.next().location);
    });
    found.errors.push(...labelErrors(found));
  } catch (error) {
    if (!(error instanceof CstepError)) throw error;
    found.errors.push(...error.diagnostics);
    skipBody(parser, start);
  }
  const { errors, notes, mentions, gotos, pragmas } = found;
  declaration.definition = { body, errors, notes, mentions, gotos: new Set(gotos.keys()), pragmas: pragmas[0] };
  [declaration.type, declaration.location] = [type, location];
  parser.found = outer;
}

function skipBody(parser: Parser, start: number): void {
  parser.position = start + 1;
  for (let depth = 1; depth > 0;) {
    const { kind, text } = parser.next();
    if (kind === "end") throw new CstepError("input", parser.found.errors);
    if (kind === "name" && parser.at("(")) parser.found.mentions.add(text);
    depth += Number(text === "{") - Number(text === "}");
  }
  parser.takePragmas(parser.position - 1);
}
