import { maxOf, sumOf } from "../../support/collections.js";
import type { Declaration, Expression, Name, ObjectDeclaration } from "./ast.js";
import { constantOf, IEEE_PACKAGES } from "./builtins.js";
import { type Context, number, type Operand, type Place, word } from "./context.js";
import { lowerAs, withoutUnknowns } from "./expressions.js";
import { unsupported } from "./lexer.js";
import { limited, lowerBounds, lowerPlace, lowerSubtype, scalarMark } from "./names.js";
import { allocate, constantPlace, convert, leftmost, retype, store } from "./places.js";
import { holdsReal } from "./reals.js";
import {
  depthOf,
  INTEGER,
  isConstrained,
  type ScalarType,
  type Type,
  upwards,
  vectorType,
  wordCount,
  wordOf,
} from "./types.js";

/** Picks the arrays that are kept as one variable for each word, rather than as memories. */
type Scattering = (name: Name) => boolean;

export function declareAll(
  context: Context,
  declarations: readonly Declaration[],
  isScattered: Scattering = () => false,
): void {
  for (const declaration of declarations) {
    context.at(declaration.location, () => {
      declare(context, declaration, isScattered);
    });
  }
}

function declare(context: Context, declaration: Declaration, isScattered: Scattering): void {
  const { scope } = context;
  if (declaration.kind === "use") use(context, declaration.path);
  else if (declaration.kind === "object") declareObject(context, declaration, isScattered(declaration.name));
  else if (declaration.kind === "subprogram")
    scope.declare(declaration.name, { kind: "subprograms", overloads: [{ subprogram: declaration, scope }] });
  else if (declaration.kind === "alias") {
    const place = lowerPlace(context, declaration.target);
    const type = declaration.subtype ? lowerSubtype(context, declaration.subtype) : place.type;
    scope.declare(declaration.name, { kind: "object", place: retype(context, place, type) });
  } else scope.declare(declaration.name, { kind: "type", type: defineType(context, declaration) });
}

function use(context: Context, path: readonly Name[]): void {
  const [library, name] = [path.at(0)?.key, path.at(1)?.key ?? ""];
  const own = library === "work" ? context.packages.get(name) : undefined;
  if (own) context.scope.used.push(own);
  else if (library === "ieee" && IEEE_PACKAGES.includes(name)) context.scope.ieee.add(name);
  else if (library !== "std" && name !== "math_real")
    throw unsupported(
      `the package ${path.map(({ text }) => text).join(".")}`,
      context.location,
      "put your own packages earlier in the same file",
    );
}

function defineType(
  context: Context,
  declaration: Declaration & { kind: "subtype" | "enumeration" | "array" | "record" },
): Type {
  const name = declaration.name.text;
  switch (declaration.kind) {
    case "subtype":
      return lowerSubtype(context, declaration.subtype);
    case "enumeration": {
      const type: ScalarType = {
        kind: "enumeration",
        name,
        bounds: upwards(0n, BigInt(declaration.literals.length - 1)),
      };
      declaration.literals.forEach((literal, at) => {
        context.scope.declare(literal, { kind: "literals", overloads: [word(type, number(at))] });
      });
      return type;
    }
    case "record": {
      const fields = declaration.fields.map(({ name: { key, text }, subtype }) => ({
        key,
        text,
        type: constrained(context, subtype),
      }));
      const [words, depth] = [
        sumOf(fields, ({ type }) => wordCount(type)),
        1 + maxOf(fields, ({ type }) => depthOf(type)),
      ];
      return limited(context, { kind: "record", name, fields, words, depth });
    }
    case "array":
      return declaration.indices.reduceRight(
        (element, index, at) => arrayOf(context, at === 0 ? name : `${name}'row${at}`, index, element),
        constrained(context, declaration.element),
      );
  }
}

function constrained(context: Context, subtype: Expression): Type {
  const type = lowerSubtype(context, subtype);
  if (!isConstrained(type)) throw unsupported("unconstrained elements", subtype.location, "give an index range");
  return type;
}

function arrayOf(context: Context, name: string, index: Expression, element: Type): Type {
  const isOpen = index.kind === "ranged" && !index.bounds;
  const bounds = isOpen ? undefined : lowerBounds(context, index);
  const first = isOpen ? scalarMark(context, index.mark).bounds.left : (bounds?.left ?? 0n);
  return limited(
    context,
    element.kind === "logic" ? { kind: "vector", name, bounds } : { kind: "array", name, element, bounds, first },
  );
}

/** The type of a port, signal or variable. `dataWidth` sizes a plain `integer`, and a port with no index range. */
function objectType(context: Context, { subtype, class: objectClass }: ObjectDeclaration): Type {
  const type = lowerSubtype(context, subtype);
  const { dataWidth: width } = context;
  if (width === undefined || objectClass === "constant" || context.frame.isStatic) return type;
  if (type.kind === "vector" && !type.bounds) return vectorType(type.name, width);
  return type === INTEGER ? wordOf(width) : type;
}

export function initialValue(context: Context, declaration: ObjectDeclaration): Operand {
  const type = objectType(context, declaration);
  if (declaration.class !== "constant" && !context.frame.returns && holdsReal(type))
    throw unsupported(
      `a ${declaration.class} of a real type`,
      context.location,
      "make it a constant, or use scaled integers",
    );
  if (declaration.initial) return lowerAs(context, withoutUnknowns(declaration.initial), type);
  // A bit that stands for a data word still starts at 0.
  const isWord =
    context.dialect === "words" && declaration.subtype.kind === "name" && declaration.subtype.key === "bit";
  return isWord ? convert(context, word(type, number(0)), type) : leftmost(context, type);
}

/** A variable of a subprogram, which starts afresh in each call. */
export function declareLocal(context: Context, name: string, start: Operand): Place {
  const place = allocate(context, name, "variable", leftmost(context, start.type), context.frame.isStatic);
  store(context, place, start);
  return place;
}

function declareObject(context: Context, declaration: ObjectDeclaration, scattered: boolean): void {
  const { name, class: objectClass } = declaration;
  // A deferred constant is declared again, with its value, in the package body.
  if (objectClass === "constant" && !declaration.initial) return;
  const start = initialValue(context, declaration);
  const isLocal = context.frame.returns !== undefined;
  if (!isLocal) for (const value of start.words) constantOf(context, value, "this initial value");
  let place: Place;
  if (objectClass === "constant") place = constantPlace(start, name.text);
  else
    place = isLocal
      ? declareLocal(context, name.text, start)
      : allocate(context, name.text, objectClass, start, scattered);
  context.scope.declare(name, { kind: "object", place });
}
