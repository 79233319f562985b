import { constant } from "../../ir/builder.js";
import { scalarCount } from "../../ir/shape.js";
import { wrap } from "../../ir/types.js";
import { obtain } from "../../support/collections.js";
import { checkLimit } from "../limits.js";
import type { Attributes, Enumerator, EnumSyntax, Expression, Member, StructSyntax, TypeSyntax } from "./ast.js";
import type { Context, Integer } from "./context.js";
import { lowerConstant, typeOfExpression } from "./expressions.js";
import { layOutStruct, shapeOf, type Unplaced } from "./layout.js";
import { refuse } from "./refusals.js";
import {
  type CType,
  describeType,
  INT,
  integerType,
  type IntegerType,
  LONG,
  namedMembers,
  pointerTo,
  qualified,
  SIZE,
  type StructLayout,
} from "./types.js";

const UNSIGNED = integerType(32, false);

export function resolveType(context: Context, syntax: TypeSyntax): CType {
  const inner = (part: TypeSyntax): CType => context.at(context.location, () => resolveType(context, part));
  switch (syntax.kind) {
    case "basic":
      return syntax.type;
    case "const":
    case "volatile":
      return qualified(inner(syntax.inner), {
        isConst: syntax.kind === "const",
        isVolatile: syntax.kind === "volatile",
      });
    case "aligned":
      return { ...inner(syntax.inner), alignment: alignmentOf(context, syntax.alignment) };
    case "pointer":
      return pointerTo(inner(syntax.target));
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
      if (length < 0) throw context.error("bad-type", `an array cannot have ${length} elements`);
      checkLimit("words", length, context.location);
      return { kind: "array", element, length };
    }
    case "enum":
      return enumType(context, syntax);
    case "struct":
      return structType(context, syntax);
    case "function":
      return { kind: "function", syntax };
    case "refused":
      throw refuse(syntax.what, syntax.location);
  }
}

/** An array or a function that is a parameter is a pointer, whatever length it states. */
export function parameterType(context: Context, syntax: TypeSyntax): CType {
  const type = resolveType(context, syntax.kind === "array" ? { kind: "pointer", target: syntax.element } : syntax);
  if (type.kind === "function") return pointerTo(type);
  return type.kind === "array" ? pointerTo(type.element) : type;
}

function alignmentOf(context: Context, asked: Expression | undefined): number {
  const alignment = asked ? Number(lowerConstant(context, asked, "an alignment")) || 1 : 1;
  if (Number.isInteger(Math.log2(alignment))) return alignment;
  throw context.error("bad-type", `an alignment must be a power of two, and ${alignment} is not`);
}

function structType(context: Context, syntax: StructSyntax): CType {
  const { program } = context;
  const [scratch, location] = [context.scratch(), context.location];
  return obtain(program.structs, syntax, () => {
    let known: StructLayout | "open" | undefined;
    const layout = (): StructLayout => {
      if (known === "open") throw scratch.error("bad-type", `${describeType(type)} holds itself; use a pointer to it`);
      if (known) return known;
      checkLimit("nesting", ++program.openStructs, location);
      known = "open";
      try {
        known = structLayout(scratch, syntax, describeType(type));
      } finally {
        program.openStructs--;
        if (known === "open") known = undefined;
      }
      const names = namedMembers(type).map(([name]) => name);
      if (new Set(names).size < names.length)
        throw scratch.error("redefinition", `${describeType(type)} has two members of the same name`);
      checkLimit("words", scalarCount(shapeOf(type, location)), syntax.location);
      return known as StructLayout;
    };
    const type: CType = {
      kind: "struct",
      tag: syntax.tag,
      isUnion: syntax.isUnion,
      isDefined: () => syntax.members !== undefined,
      layout,
    };
    return type;
  });
}

function structLayout(
  context: Context,
  { members, isUnion, attributes, packing }: StructSyntax,
  name: string,
): StructLayout {
  if (!members) throw context.error("bad-type", `${name} is declared but never defined`);
  const unplaced = members.map((member, at) =>
    context.at(member.location, () => memberOf(context, member, at, attributes)),
  );
  return layOutStruct(unplaced, isUnion, alignmentOf(context, attributes.alignment), packing);
}

function memberOf(context: Context, member: Member, position: number, outer: Attributes): Unplaced {
  const { name, bits, attributes, location } = member;
  const type = resolveType(context, member.type);
  const isPacked = attributes.isPacked ?? outer.isPacked ?? false;
  const declared = { name, type, isPacked, alignment: alignmentOf(context, attributes.alignment), location };
  if (!name && member.isUntagged) return { ...declared, name: String(position), isAnonymous: true };
  if (!name && !bits) throw context.error("unnamed-member", "this member declares nothing; name it");
  if (!bits) return declared;
  const width = Number(lowerConstant(context, bits, "the width of a bit-field"));
  if (type.kind !== "integer" || type.flavor === "bit-precise" || width < Number(name !== "") || width > type.width)
    throw context.error("bad-type", "a bit-field must be of a standard integer type, and have from 1 bit to all of it");
  return { ...declared, width };
}

function firstHolding(types: readonly IntegerType[], values: readonly bigint[]): IntegerType {
  return types.find((type) => values.every((value) => wrap(value, type) === value)) ?? SIZE;
}

/** As in gcc, an enum is unsigned unless it has a negative value. */
function enumType(context: Context, syntax: EnumSyntax): CType {
  if (syntax.base) return resolveType(context, syntax.base);
  const values = syntax.members.flatMap((member) => enumeratorValue(context, member).value.constant ?? []);
  const short = syntax.attributes.isPacked
    ? [8, 16].flatMap((width) => [integerType(width, false), integerType(width, true)])
    : [];
  return firstHolding([...short, UNSIGNED, INT, SIZE, LONG], values);
}

export function enumeratorValue(context: Context, enumerator: Enumerator): Integer {
  return obtain(context.program.enumerators, enumerator, () => {
    const { base, offset, fixed } = enumerator;
    const value = (base ? lowerConstant(context, base, "the value of an enumerator") : 0n) + BigInt(offset);
    const stated = fixed && resolveType(context, fixed);
    const type = stated?.kind === "integer" ? stated : firstHolding([INT, UNSIGNED, SIZE, LONG], [value]);
    return { kind: "integer", type, value: constant(value, type) };
  });
}
