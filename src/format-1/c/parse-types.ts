// Declaration specifiers and declarators.
import { inputError, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type { Enumerator, EnumSyntax, Expression, Member, ObjectDeclaration, StructSyntax, TypeSyntax } from "./ast.js";
import { checkLimit } from "../limits.js";
import { parseAssignment, parseConditional, parseExpression } from "./parse-expressions.js";
import type { Parser } from "./parser.js";
import { BOOL, DOUBLE, FLOAT, integerType, LONG_DOUBLE, VOID } from "./types.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));
const STORAGE = words("typedef static extern");
const IGNORED = words(
  "auto register inline __inline __inline__ volatile __volatile__ restrict __restrict __restrict__ _Noreturn _Thread_local __extension__",
);
const ATTRIBUTES = words("__attribute__ __attribute _Alignas");
const BASIC = words("void char short int long signed unsigned _Bool float double _Complex __int128");
const COMPOSITE = words("struct union enum _BitInt typeof __typeof__");
/** Ignoring these would change results. */
const MEANINGFUL_ATTRIBUTE = /^(__)?(mode|vector_size|cleanup|constructor|packed)(__)?$/;
/** In a struct, these would change its size. */
const ALIGNMENT_ATTRIBUTE = /^(_Alignas|(__)?aligned(__)?)$/;
/** By the sorted words of the type, without its sign. */
const INTEGER_WIDTHS = new Map(
  Object.entries({
    8: ["char"],
    16: ["short", "int short"],
    32: ["", "int"],
    64: ["long", "int long", "long long", "int long long"],
    128: ["__int128"],
  }).flatMap(([width, spellings]) => spellings.map((spelling) => [spelling, Number(width)] as const)),
);
const REAL_TYPES = new Map(Object.entries({ float: FLOAT, double: DOUBLE, "double long": LONG_DOUBLE }));

export interface Declarator {
  /** Empty in an abstract declarator. */
  readonly name: string;
  readonly type: TypeSyntax;
  readonly location: SourceLocation;
}

export function startsType(parser: Parser, ahead = 0): boolean {
  const { kind, text } = parser.peek(ahead);
  if (kind !== "name") return false;
  const declared = parser.lookup(text);
  if (declared) return declared.kind === "typedef";
  return (
    ["const", "bool"].includes(text) || [STORAGE, IGNORED, ATTRIBUTES, BASIC, COMPOSITE].some((set) => set.has(text))
  );
}

export function skipAttributes(parser: Parser): void {
  for (;;) {
    const start = parser.position;
    if (parser.at("[") && parser.peek(1).text === "[") parser.skipGroup("[", "]");
    else if (ATTRIBUTES.has(parser.peek().text)) {
      parser.next();
      parser.skipGroup("(", ")");
    } else return;
    refuseAttributes(parser, start);
  }
}

/** Looks at the tokens read since `start`. */
function refuseAttributes(parser: Parser, start: number): void {
  for (let back = start - parser.position; back < 0; back++) {
    const { text, location } = parser.peek(back);
    if (MEANINGFUL_ATTRIBUTE.test(text) || (parser.inStruct && ALIGNMENT_ATTRIBUTE.test(text)))
      throw inputError("unsupported-attribute", `the attribute '${text}' is not supported here; remove it`, location);
  }
}

/** Gives whether `const` was among them. */
function parseQualifiers(parser: Parser): boolean {
  let isConst = false;
  for (skipAttributes(parser); parser.at("const") || IGNORED.has(parser.peek().text); skipAttributes(parser))
    if (parser.next().text === "const") isConst = true;
  return isConst;
}

export function parseSpecifiers(parser: Parser): { type: TypeSyntax; storage?: string } {
  const { location } = parser.peek();
  const basic: string[] = [];
  let [storage, named]: [string?, TypeSyntax?] = [];
  let isConst = false;
  for (;;) {
    if (parseQualifiers(parser)) isConst = true;
    const { text } = parser.peek();
    if (STORAGE.has(text)) storage = parser.next().text;
    else if (BASIC.has(text)) basic.push(parser.next().text);
    else if (named || !startsType(parser) || (basic.length > 0 && text !== "_BitInt")) break;
    else named = parser.nested(() => parseNamedType(parser));
  }
  if (!named && basic.length === 0) throw missingType(parser);
  const type = combine(basic, named, location);
  return { type: isConst ? { kind: "const", inner: type } : type, storage };
}

function missingType(parser: Parser): Error {
  if (!parser.atName()) return parser.expected("a type");
  const { text, location } = parser.peek();
  const types = parser.visibleNames().filter((name) => parser.lookup(name)?.kind === "typedef");
  const hint = /^u?int(8|16|32|64)_t$/.test(text)
    ? "; add #include <stdint.h>"
    : didYouMean(text, [...types, ...BASIC]);
  return inputError("unknown-type", `unknown type '${text}'${hint}`, location);
}

function combine(basic: readonly string[], named: TypeSyntax | undefined, location: SourceLocation): TypeSyntax {
  const signs = basic.filter((word) => word.endsWith("signed"));
  const rest = basic.filter((word) => !word.endsWith("signed")).sort();
  const signed = !signs.includes("unsigned");
  const width = INTEGER_WIDTHS.get(rest.join(" "));
  if (named && basic.length === 0) return named;
  if (named?.kind === "bit-precise" && rest.length === 0) return { ...named, signed };
  const floating = REAL_TYPES.get(basic.toSorted().join(" "));
  if (!named && floating) return { kind: "basic", type: floating };
  if (rest.includes("float") || rest.includes("double")) return { kind: "refused", what: "float", location };
  if (!named && width !== undefined && signs.length < 2) return { kind: "basic", type: integerType(width, signed) };
  if (!named && basic.join() === "void") return { kind: "basic", type: VOID };
  if (!named && basic.join() === "_Bool") return { kind: "basic", type: BOOL };
  throw inputError("syntax", `'${basic.join(" ")}' does not fit the rest of this type; is a ';' missing?`, location);
}

function parseNamedType(parser: Parser): TypeSyntax {
  const { text, location } = parser.next();
  const declared = parser.lookup(text);
  if (declared?.kind === "typedef") return declared.type;
  if (text === "bool") return { kind: "basic", type: BOOL };
  if (text === "enum") return parseEnum(parser);
  if (text === "struct" || text === "union")
    return parser.withinStruct(() => parseStruct(parser, text === "union", location));
  parser.expect("(");
  let type: TypeSyntax;
  if (text === "_BitInt") type = { kind: "bit-precise", width: parseConditional(parser), signed: true };
  else type = startsType(parser) ? parseTypeName(parser) : { kind: "typeof", operand: parseExpression(parser) };
  parser.expect(")");
  return type;
}

/** The tag, and what it already means. A definition sees only its own scope. */
function parseTag(parser: Parser): { tag: string; known?: StructSyntax | EnumSyntax } {
  skipAttributes(parser);
  if (parser.at("{") || parser.at(":")) return { tag: "" };
  const tag = parser.expectName().text;
  const scope = parser.at("{") ? parser.scope : parser.scopes.findLast(({ tags }) => tags.has(tag));
  return { tag, known: scope?.tags.get(tag) };
}

/** Looks at the tokens read since `start`. */
function opensUntaggedStruct(parser: Parser, start: number): boolean {
  for (let back = start - parser.position; back < 0; back++)
    if (parser.peek(back).text === "struct") return parser.peek(back + 1).text === "{";
  return false;
}

function parseStruct(parser: Parser, isUnion: boolean, location: SourceLocation): StructSyntax {
  const { tag, known } = parseTag(parser);
  if (known?.kind === "enum" || (known?.members && parser.at("{")))
    throw inputError("redefinition", `the tag '${tag}' is already defined`, location);
  const struct: StructSyntax = known ?? { kind: "struct", tag, isUnion, location };
  if (!known) parser.scope.tags.set(tag, struct);
  if (!parser.accept("{")) return struct;
  const members: Member[] = [];
  while (!parser.accept("}")) {
    const start = parser.position;
    const { type } = parseSpecifiers(parser);
    const isUntagged = opensUntaggedStruct(parser, start);
    do {
      const declarator = parseDeclarator(parser, type);
      members.push({ ...declarator, isUntagged, bits: parser.accept(":") ? parseConditional(parser) : undefined });
    } while (parser.accept(","));
    parser.expect(";");
  }
  skipAttributes(parser);
  struct.members = members;
  return struct;
}

function parseEnum(parser: Parser): EnumSyntax {
  const { tag, known } = parseTag(parser);
  const syntax: EnumSyntax = { kind: "enum", members: [] };
  if (parser.at(":") && startsType(parser, 1) && parser.accept(":")) syntax.base = parseSpecifiers(parser).type;
  if (known?.kind === "enum" && !parser.at("{")) return known;
  parser.expect("{");
  parser.scope.tags.set(tag, syntax);
  let base: Expression | undefined;
  let offset = 0;
  parser.list("}", () => {
    const { text: name, location } = parser.expectName();
    if (parser.accept("=")) [base, offset] = [parseConditional(parser), 0];
    const member: Enumerator = { kind: "enumerator", name, base, offset: offset++, fixed: syntax.base, location };
    parser.declare(member, location);
    syntax.members.push(member);
  });
  return syntax;
}

type Derivation = (inner: TypeSyntax) => TypeSyntax;

export function parseDeclarator(parser: Parser, base: TypeSyntax): Declarator {
  const { name, location, derivations } = parseDerivations(parser);
  checkLimit("nesting", derivations.length, location);
  return { name, location, type: derivations.reduce((type, derive) => derive(type), base) };
}

/** The steps from the specifiers' type to the declared one, in the order in which they apply. */
function parseDerivations(parser: Parser): { name: string; location: SourceLocation; derivations: Derivation[] } {
  const pointers: Derivation[] = [];
  while (parser.accept("*")) {
    pointers.push((target) => ({ kind: "pointer", target }));
    if (parseQualifiers(parser)) pointers.push((inner) => ({ kind: "const", inner }));
  }
  let core = { name: "", location: parser.peek().location, derivations: [] as Derivation[] };
  if (parser.atName()) core.name = parser.next().text;
  else if (parser.at("(") && parser.peek(1).text !== ")" && !startsType(parser, 1)) {
    parser.next();
    core = parser.nested(() => parseDerivations(parser));
    parser.expect(")");
  }
  const suffixes: Derivation[] = [];
  for (skipAttributes(parser); parser.at("[") || parser.at("("); skipAttributes(parser))
    suffixes.push(parser.nested(() => (parser.at("[") ? parseDimension(parser) : parseParameters(parser))));
  return { ...core, derivations: [...pointers, ...suffixes.reverse(), ...core.derivations] };
}

function parseDimension(parser: Parser): Derivation {
  parser.next();
  do parseQualifiers(parser);
  while (parser.accept("static"));
  const length = parser.at("]") ? undefined : parseAssignment(parser);
  parser.expect("]");
  return (element) => ({ kind: "array", element, length });
}

function parseParameters(parser: Parser): Derivation {
  const { location } = parser.next();
  if (parser.at("void") && parser.peek(1).text === ")") parser.next();
  const parameter = (): ObjectDeclaration | undefined => {
    if (parser.accept("...")) return undefined;
    const declarator = parseDeclarator(parser, parseSpecifiers(parser).type);
    const declaration: ObjectDeclaration = { kind: "object", duration: "automatic", ...declarator };
    if (declaration.name) parser.declare(declaration, declaration.location);
    return declaration;
  };
  const listed = parser.scoped(() => parser.list(")", parameter));
  const parameters = listed.filter((entry) => entry !== undefined);
  return (result) => ({ kind: "function", result, parameters, variadic: listed.includes(undefined), location });
}

export function parseTypeName(parser: Parser): TypeSyntax {
  const { name, type, location } = parseDeclarator(parser, parseSpecifiers(parser).type);
  if (name) throw inputError("syntax", `expected ')' before '${name}'`, location);
  return type;
}
