// Declaration specifiers and declarators.
import { inputError, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import type {
  Attributes,
  Enumerator,
  EnumSyntax,
  Expression,
  Member,
  ObjectDeclaration,
  StructSyntax,
  TypeSyntax,
} from "./ast.js";
import { checkLimit } from "../limits.js";
import { parseAssignment, parseConditional, parseExpression } from "./parse-expressions.js";
import { parseAttributes, startsAttribute } from "./parse-attributes.js";
import { parseAssertion, startsAssertion } from "./parse-declarations.js";
import type { Parser } from "./parser.js";
import { BOOL, DOUBLE, FLOAT, INT, integerType, LONG_DOUBLE, VOID } from "./types.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));
const STORAGE = words("typedef static extern");
const CONST = words("const __const __const__");
const VOLATILE = words("volatile __volatile __volatile__");
const INLINE = words("inline __inline __inline__");
const IGNORED = words("auto register restrict __restrict __restrict__ _Noreturn _Thread_local __thread __extension__");
const QUALIFIERS = new Set([...CONST, ...VOLATILE, ...INLINE, ...IGNORED]);
const BASIC = words("void char short int long signed __signed__ unsigned _Bool float double _Complex __int128");
const COMPOSITE = words("struct union enum _BitInt typeof __typeof__ __typeof");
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
  /** Its own, and those of its specifiers. */
  readonly attributes: Attributes;
}

export interface Specifiers {
  readonly type: TypeSyntax;
  readonly storage?: string;
  readonly isInline: boolean;
  readonly attributes: Attributes;
}

export function startsType(parser: Parser, ahead = 0): boolean {
  const { kind, text } = parser.peek(ahead);
  if (kind !== "name") return false;
  const declared = parser.lookup(text);
  if (declared) return declared.kind === "typedef";
  return (
    text === "bool" || startsAttribute(text) || [STORAGE, QUALIFIERS, BASIC, COMPOSITE].some((set) => set.has(text))
  );
}

function parseQualifiers(parser: Parser, attributes: Attributes): string[] {
  const found: string[] = [];
  for (parseAttributes(parser, attributes); QUALIFIERS.has(parser.peek().text); parseAttributes(parser, attributes))
    found.push(parser.next().text);
  return found;
}

function withQualifiers(type: TypeSyntax, qualifiers: readonly string[]): TypeSyntax {
  const inner: TypeSyntax = qualifiers.some((word) => CONST.has(word)) ? { kind: "const", inner: type } : type;
  return qualifiers.some((word) => VOLATILE.has(word)) ? { kind: "volatile", inner } : inner;
}

/** Old code leaves `int` out. A name that a name or a `*` follows is a type that is not declared. */
function impliesInt(parser: Parser, hasSpecifier: boolean): boolean {
  const { kind, text } = parser.peek(1);
  if (!parser.atName()) return hasSpecifier;
  return hasSpecifier ? kind !== "name" && text !== "*" : parser.scopes.length === 1 && text === "(";
}

export function parseSpecifiers(parser: Parser): Specifiers {
  const { location } = parser.peek();
  const [basic, qualifiers]: string[][] = [[], []];
  const attributes: Attributes = {};
  let [storage, named]: [string?, TypeSyntax?] = [];
  for (;;) {
    qualifiers.push(...parseQualifiers(parser, attributes));
    const { text } = parser.peek();
    if (STORAGE.has(text)) storage = parser.next().text;
    else if (BASIC.has(text)) basic.push(parser.next().text.replace("__signed__", "signed"));
    else if (named || !startsType(parser) || (basic.length > 0 && text !== "_BitInt")) break;
    else named = parser.nested(() => parseNamedType(parser));
  }
  if (!named && basic.length === 0 && !impliesInt(parser, storage !== undefined || qualifiers.length > 0))
    throw missingType(parser);
  const type = withQualifiers(combine(basic, named, location), qualifiers);
  return { type, storage, isInline: qualifiers.some((word) => INLINE.has(word)), attributes };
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
  if (text === "struct" || text === "union") return parseStruct(parser, text === "union", location);
  parser.expect("(");
  let type: TypeSyntax;
  if (text === "_BitInt") type = { kind: "bit-precise", width: parseConditional(parser), signed: true };
  else type = startsType(parser) ? parseTypeName(parser) : { kind: "typeof", operand: parseExpression(parser) };
  parser.expect(")");
  return type;
}

/** The tag, and what it already means. A definition sees only its own scope. */
function parseTag(parser: Parser, attributes: Attributes): { tag: string; known?: StructSyntax | EnumSyntax } {
  parseAttributes(parser, attributes);
  if (parser.at("{") || parser.at(":")) return { tag: "" };
  const tag = parser.expectName().text;
  const scope = parser.at("{") ? parser.scope : parser.scopes.findLast(({ tags }) => tags.has(tag));
  return { tag, known: scope?.tags.get(tag) };
}

function parseMembers(parser: Parser): Member[] {
  if (startsAssertion(parser)) parser.assertions.push(parseAssertion(parser));
  else if (!parser.accept(";")) {
    const isNamed = parser.lookup(parser.peek().text)?.kind === "typedef";
    const specifiers = parseSpecifiers(parser);
    let { type } = specifiers;
    while (type.kind === "const" || type.kind === "volatile") type = type.inner;
    const isUntagged = type.kind === "struct" && type.tag === "" && !isNamed;
    return parser.list(
      ";",
      () => {
        const declarator = parseDeclarator(parser, specifiers);
        const bits = parser.accept(":") ? parseConditional(parser) : undefined;
        parseAttributes(parser, declarator.attributes);
        return { ...declarator, isUntagged, bits };
      },
      1,
    );
  }
  return [];
}

function parseStruct(parser: Parser, isUnion: boolean, location: SourceLocation): StructSyntax {
  const attributes: Attributes = {};
  const { tag, known } = parseTag(parser, attributes);
  if (known?.kind === "enum" || (known?.members && parser.at("{")))
    throw inputError("redefinition", `the tag '${tag}' is already defined`, location);
  const struct: StructSyntax = known ?? { kind: "struct", tag, isUnion, attributes: {}, location };
  if (!known) parser.scope.tags.set(tag, struct);
  if (!parser.accept("{")) return struct;
  const members: Member[] = [];
  while (!parser.accept("}")) members.push(...parseMembers(parser));
  struct.packing = parser.packings.findLast(({ position }) => position < parser.position)?.packing;
  parseAttributes(parser, Object.assign(struct.attributes, attributes));
  struct.members = members;
  return struct;
}

function parseEnum(parser: Parser): EnumSyntax {
  const syntax: EnumSyntax = { kind: "enum", members: [], attributes: {} };
  const { tag, known } = parseTag(parser, syntax.attributes);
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
  parseAttributes(parser, syntax.attributes);
  return syntax;
}

type Derivation = (inner: TypeSyntax) => TypeSyntax;

export function parseDeclarator(parser: Parser, specifiers: Specifiers): Declarator {
  const attributes = { ...specifiers.attributes };
  const { name, location, derivations } = parseDerivations(parser, attributes);
  checkLimit("nesting", derivations.length, location);
  return { name, location, attributes, type: derivations.reduce((type, derive) => derive(type), specifiers.type) };
}

/** The steps from the specifiers' type to the declared one, in the order in which they apply. */
function parseDerivations(
  parser: Parser,
  attributes: Attributes,
): { name: string; location: SourceLocation; derivations: Derivation[] } {
  const pointers: Derivation[] = [];
  while (parser.accept("*")) {
    const qualifiers = parseQualifiers(parser, attributes);
    pointers.push((target) => withQualifiers({ kind: "pointer", target }, qualifiers));
  }
  let core = { name: "", location: parser.peek().location, derivations: [] as Derivation[] };
  if (parser.atName()) core.name = parser.next().text;
  else if (parser.at("(") && parser.peek(1).text !== ")" && !startsType(parser, 1)) {
    parser.next();
    core = parser.nested(() => parseDerivations(parser, attributes));
    parser.expect(")");
  }
  const suffixes: Derivation[] = [];
  for (parseAttributes(parser, attributes); parser.at("[") || parser.at("("); parseAttributes(parser, attributes))
    suffixes.push(parser.nested(() => (parser.at("[") ? parseDimension(parser) : parseParameters(parser))));
  return { ...core, derivations: [...pointers, ...suffixes.reverse(), ...core.derivations] };
}

function parseDimension(parser: Parser): Derivation {
  parser.next();
  do parseQualifiers(parser, {});
  while (parser.accept("static"));
  const length = parser.at("]") ? undefined : parseAssignment(parser);
  parser.expect("]");
  return (element) => ({ kind: "array", element, length });
}

function parseParameters(parser: Parser): Derivation {
  const { location } = parser.next();
  if (parser.at(")") || (parser.atName() && !startsType(parser) && [",", ")"].includes(parser.peek(1).text))) {
    const parameters = parser.list(")", (): ObjectDeclaration => {
      const { text: name, location: place } = parser.expectName();
      return { kind: "object", name, type: { kind: "basic", type: INT }, duration: "automatic", location: place };
    });
    return (result) => ({ kind: "function", result, parameters, variadic: false, isUnprototyped: true, location });
  }
  if (parser.at("void") && parser.peek(1).text === ")") parser.next();
  const parameter = (): ObjectDeclaration | undefined => {
    if (parser.accept("...")) return undefined;
    const declarator = parseDeclarator(parser, parseSpecifiers(parser));
    const declaration: ObjectDeclaration = { kind: "object", duration: "automatic", ...declarator };
    if (declaration.name) parser.declare(declaration, declaration.location);
    return declaration;
  };
  const listed = parser.scoped(() => parser.list(")", parameter));
  const parameters = listed.filter((entry) => entry !== undefined);
  return (result) => ({ kind: "function", result, parameters, variadic: listed.includes(undefined), location });
}

export function parseTypeName(parser: Parser): TypeSyntax {
  const { name, type, location } = parseDeclarator(parser, parseSpecifiers(parser));
  if (name) throw inputError("syntax", `expected ')' before '${name}'`, location);
  return type;
}
