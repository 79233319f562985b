import { constant } from "../../ir/builder.js";
import { wrap } from "../../ir/types.js";
import { obtain } from "../../support/collections.js";
import type { Enumerator, EnumSyntax, Member, StructSyntax, TypeSyntax } from "./ast.js";
import type { Context, Integer } from "./context.js";
import { lowerConstant, typeOfExpression } from "./expressions.js";
import { checkLimit } from "../limits.js";
import { refuse } from "./refusals.js";
import {
  asConst,
  type CType,
  type Field,
  INT,
  integerType,
  type IntegerType,
  LONG,
  namedMembers,
  SIZE,
  wordCount,
} from "./types.js";

const UNSIGNED = integerType(32, false);

export function resolveType(context: Context, syntax: TypeSyntax): CType {
  const inner = (part: TypeSyntax): CType => context.at(context.location, () => resolveType(context, part));
  switch (syntax.kind) {
    case "basic":
      return syntax.type;
    case "const":
      return asConst(inner(syntax.inner));
    case "pointer":
      return { kind: "pointer", target: inner(syntax.target) };
    case "typeof":
      return typeOfExpression(context, syntax.operand);
    case "bit-precise": {
      const width = Number(lowerConstant(context, syntax.width, "the width of a _BitInt"));
      checkLimit("width", width, syntax.width.location);
      if (width < 1 + Number(syntax.signed)) throw context.error("bad-type", `a _BitInt cannot have ${width} bits`);
      return { ...integerType(width, syntax.signed), flavor: "bit-precise" };
    }
    case "array": {
      const element = inner(syntax.element);
      const length = syntax.length ? Number(lowerConstant(context, syntax.length, "the length of an array")) : 0;
      if (syntax.length && length < 1) throw context.error("bad-type", `an array cannot have ${length} elements`);
      checkLimit("words", length * wordCount(element), context.location);
      return { kind: "array", element, length };
    }
    case "enum":
      return enumType(context, syntax);
    case "struct":
      return structType(context, syntax);
    case "function":
      throw refuse("function-pointer", context.location);
    case "refused":
      throw refuse(syntax.what, syntax.location);
  }
}

function structType(context: Context, syntax: StructSyntax): CType {
  const { tag, members, isUnion } = syntax;
  if (isUnion) throw refuse("union", context.location);
  if (!members) throw context.error("bad-type", `struct ${tag} is declared but never defined`);
  const known = context.structs.get(syntax);
  if (known?.kind === "void")
    throw context.error("unsupported-linked-struct", `struct ${tag} refers to itself; link by array index instead`);
  if (known) return known;
  // Marks the struct while its members are being resolved.
  context.structs.set(syntax, { kind: "void" });
  const fields = members
    .filter((member) => member.name || !member.bits)
    .map((member, at) => context.at(member.location, () => fieldOf(context, member, at)));
  const type: CType = { kind: "struct", tag, fields };
  const names = namedMembers(type).map(([name]) => name);
  if (new Set(names).size < names.length)
    throw context.error("redefinition", `struct ${tag} has two members of the same name`);
  checkLimit("words", wordCount(type), syntax.location);
  context.structs.set(syntax, type);
  return type;
}

function fieldOf(context: Context, { name, type: syntax, bits, isUntagged }: Member, position: number): Field {
  const type = resolveType(context, syntax);
  if (!name && isUntagged) return { name: String(position), type, isAnonymous: true };
  if (!name) throw context.error("unnamed-member", "this member declares nothing; name it");
  if (!bits) return { name, type };
  const width = Number(lowerConstant(context, bits, "the width of a bit-field"));
  if (type.kind !== "integer" || type.flavor === "bit-precise" || width < 1 || width > Math.min(type.width, INT.width))
    throw context.error("bad-type", "a bit-field must have 1 to 32 bits of a standard integer; use _BitInt(N) instead");
  return { name, type: { ...type, width, flavor: type.flavor ?? "bit-field" } };
}

function firstHolding(types: readonly IntegerType[], values: readonly bigint[]): IntegerType {
  return types.find((type) => values.every((value) => wrap(value, type) === value)) ?? SIZE;
}

/** As in gcc, an enum is unsigned unless it has a negative value. */
function enumType(context: Context, syntax: EnumSyntax): CType {
  if (syntax.base) return resolveType(context, syntax.base);
  const values = syntax.members.flatMap((member) => enumeratorValue(context, member).value.constant ?? []);
  return firstHolding([UNSIGNED, INT, SIZE, LONG], values);
}

export function enumeratorValue(context: Context, enumerator: Enumerator): Integer {
  return obtain(context.enumerators, enumerator, () => {
    const { base, offset, fixed } = enumerator;
    const value = (base ? lowerConstant(context, base, "the value of an enumerator") : 0n) + BigInt(offset);
    const stated = fixed && resolveType(context, fixed);
    const type = stated?.kind === "integer" ? stated : firstHolding([INT, UNSIGNED, SIZE, LONG], [value]);
    return { kind: "integer", type, value: constant(value, type) };
  });
}
