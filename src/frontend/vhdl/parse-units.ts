import { diagnostic } from "../../support/errors.js";
import type { Declaration, Name, ObjectDeclaration, Process, Statement, Unit } from "./ast.js";
import { type Cursor, unsupported } from "./lexer.js";
import { parseExpression, parseName, parseRange } from "./parse-expressions.js";
import { parseStatement, parseStatements } from "./parse-statements.js";

const REFUSED = new Map([
  ["file", "files"],
  ["access", "access types"],
  ["shared", "shared variables"],
  ["protected", "protected types"],
  ["units", "physical types"],
  ["component", "components"],
  ["configuration", "configurations"],
  ["entity", "entity instances"],
  ["block", "block statements"],
  ["for", "generate statements"],
  ["if", "generate statements"],
  ["case", "generate statements"],
]);

function refuseByKeyword(cursor: Cursor): void {
  const what = REFUSED.get(cursor.peek().key);
  if (what) throw unsupported(what, cursor.location, "describe the design with processes and subprograms");
}

export function parseUnits(cursor: Cursor): Unit[] {
  const units: Unit[] = [];
  while (cursor.peek().kind !== "end") {
    const context: Declaration[] = [];
    while (cursor.sees("library", "use")) context.push(...parseDeclaration(cursor));
    units.push(parseUnit(cursor, context));
  }
  return units;
}

function parseUnit(cursor: Cursor, context: readonly Declaration[]): Unit {
  if (cursor.sees("configuration")) refuseByKeyword(cursor);
  const keyword = cursor.expect("entity", "architecture", "package") as Unit["kind"];
  const kind = keyword === "package" && cursor.accept("body") ? "body" : keyword;
  if (kind === "architecture") {
    cursor.name();
    cursor.expect("of");
  }
  const name = cursor.name();
  cursor.expect("is");
  const clause = (word: string, objectClass: ObjectDeclaration["class"]): ObjectDeclaration[] => {
    if (kind !== "entity" || !cursor.accept(word)) return [];
    const objects = parseInterface(cursor, objectClass);
    cursor.expect(";");
    return objects;
  };
  const [generics, ports] = [clause("generic", "constant"), clause("port", "signal")];
  const declarations = parseDeclarations(cursor);
  const statements = kind === "architecture" ? parseConcurrent(cursor) : { processes: [], concurrent: [] };
  cursor.end(keyword, "body");
  cursor.expect(";");
  return { kind, name, context, generics, ports, declarations, ...statements };
}

function parseConcurrent(cursor: Cursor): Pick<Unit, "processes" | "concurrent"> {
  const processes: Process[] = [];
  const concurrent: Statement[] = [];
  cursor.expect("begin");
  while (!cursor.sees("end")) {
    cursor.label();
    refuseByKeyword(cursor);
    if (cursor.sees("process")) processes.push(parseProcess(cursor));
    else if (cursor.sees("with", "assert") || cursor.peek().kind === "name") concurrent.push(parseStatement(cursor));
    else throw cursor.expected("a process or an assignment");
    cursor.expect(";");
  }
  return { processes, concurrent };
}

function parseProcess(cursor: Cursor): Process {
  const { location } = cursor.take();
  let sensitivity: Process["sensitivity"];
  if (cursor.accept("(")) {
    sensitivity = cursor.accept("all") ? "all" : cursor.list(",", () => parseName(cursor));
    cursor.expect(")");
  }
  cursor.accept("is");
  return { sensitivity, ...parseBody(cursor, "process"), location };
}

function parseBody(cursor: Cursor, keyword: string): Pick<Process, "declarations" | "body"> {
  const declarations = parseDeclarations(cursor);
  cursor.expect("begin");
  const body = parseStatements(cursor);
  cursor.end(keyword);
  return { declarations, body };
}

function parseInterface(cursor: Cursor, objectClass: ObjectDeclaration["class"]): ObjectDeclaration[] {
  cursor.expect("(");
  const objects = cursor.list(";", () => parseObjects(cursor, objectClass)).flat();
  cursor.expect(")");
  return objects;
}

function parseObjects(cursor: Cursor, usual: ObjectDeclaration["class"]): ObjectDeclaration[] {
  const objectClass = (cursor.accept("constant", "variable", "signal") ?? usual) as ObjectDeclaration["class"];
  const names = cursor.list(",", () => cursor.name());
  cursor.expect(":");
  const mode = cursor.accept("in", "out", "inout", "buffer", "linkage") ?? "in";
  const subtype = parseRange(cursor);
  const initial = cursor.accept(":=") ? parseExpression(cursor) : undefined;
  return names.map((name) => ({
    kind: "object",
    class: objectClass,
    name,
    mode,
    subtype,
    initial,
    location: name.location,
  }));
}

function parseDeclarations(cursor: Cursor): Declaration[] {
  const declarations: Declaration[][] = [];
  while (!cursor.sees("begin", "end")) declarations.push(cursor.nested(() => parseDeclaration(cursor)));
  return declarations.flat();
}

function parseDeclaration(cursor: Cursor): Declaration[] {
  refuseByKeyword(cursor);
  const declarations = parseDeclared(cursor);
  cursor.expect(";");
  return declarations;
}

function parseDeclared(cursor: Cursor): Declaration[] {
  const { location } = cursor;
  if (cursor.sees("constant", "variable", "signal")) return parseObjects(cursor, "constant");
  if (cursor.sees("function", "procedure", "pure", "impure")) return parseSubprogram(cursor);
  if (cursor.sees("attribute") && cursor.peek(2).key === "of") {
    const message = `the attribute '${cursor.peek(1).text}' of '${cursor.peek(3).text}' is ignored`;
    cursor.directives.notes.push(diagnostic("ignored-attribute", message, location));
  }
  if (cursor.accept("library", "attribute")) {
    cursor.skipTo(";");
    return [];
  }
  if (cursor.accept("use")) {
    const part = (): Name[] => (cursor.accept("all") ? [] : [cursor.name()]);
    return cursor.list(",", () => ({ kind: "use", path: cursor.list(".", part).flat(), location }));
  }
  const keyword = cursor.accept("type", "subtype", "alias");
  if (!keyword) throw cursor.expected("a declaration or 'begin'");
  const name = cursor.name();
  const subtype = keyword === "alias" && cursor.accept(":") ? parseRange(cursor) : undefined;
  cursor.expect("is");
  if (keyword === "alias") return [{ kind: "alias", name, subtype, target: parseName(cursor), location }];
  return [
    keyword === "type" ? parseType(cursor, name) : { kind: "subtype", name, subtype: parseRange(cursor), location },
  ];
}

function parseType(cursor: Cursor, name: Name): Declaration {
  const { location } = name;
  refuseByKeyword(cursor);
  const keyword = cursor.expect("(", "range", "array", "record");
  if (keyword === "range") {
    const subtype = parseRange(cursor);
    refuseByKeyword(cursor);
    return { kind: "subtype", name, subtype, location };
  }
  if (keyword === "record") {
    const fields: ObjectDeclaration[] = [];
    do {
      fields.push(...parseObjects(cursor, "variable"));
      cursor.expect(";");
    } while (!cursor.sees("end"));
    cursor.end("record");
    return { kind: "record", name, fields, location };
  }
  if (keyword === "(") {
    if (cursor.peek().kind === "character")
      throw unsupported("enumerations of characters", cursor.location, "use names");
    const literals = cursor.list(",", () => cursor.name());
    cursor.expect(")");
    return { kind: "enumeration", name, literals, location };
  }
  cursor.expect("(");
  const indices = cursor.list(",", () => parseRange(cursor));
  cursor.expect(")");
  cursor.expect("of");
  return { kind: "array", name, indices, element: parseRange(cursor), location };
}

/** A declaration without a body adds nothing: a name is looked up when its caller is inlined. */
function parseSubprogram(cursor: Cursor): Declaration[] {
  const purity = cursor.accept("pure", "impure");
  const keyword = cursor.expect("function", "procedure");
  if (cursor.peek().kind === "string") throw unsupported("operator overloading", cursor.location, "name the function");
  const name = cursor.name();
  const parameters = cursor.sees("(") ? parseInterface(cursor, "variable") : [];
  const result = keyword === "function" && cursor.expect("return") ? parseName(cursor) : undefined;
  if (!cursor.accept("is")) return [];
  const isPure = keyword === "function" && purity !== "impure";
  return [
    { kind: "subprogram", name, parameters, result, isPure, ...parseBody(cursor, keyword), location: name.location },
  ];
}
