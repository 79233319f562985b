// Makes the objects that declarations and literals stand for, with their first values.
import { constant } from "../../ir/builder.js";
import type { Shape } from "../../ir/shape.js";
import { obtain, sumOf } from "../../support/collections.js";
import { scalar } from "./arithmetic.js";
import { descendants, type Expression, type Initializer, namedObject, type ObjectDeclaration } from "./ast.js";
import type { Binding, Context, MemoryPlace, Operand } from "./context.js";
import { flatten, type Flattened } from "./initializers.js";
import { shapeOf } from "./layout.js";
import {
  allocate,
  clearScalars,
  copy,
  describeObject,
  type ObjectBinding,
  objectPlace,
  placeAt,
  placeOf,
  sizeOf,
  store,
} from "./places.js";
import { resolveType } from "./resolve-types.js";
import { bitsOf, CHAR, type CType, isConst, isScalar, qualified } from "./types.js";

function allocateFilled(context: Context, name: string, flattened: Flattened): ObjectBinding {
  return allocate(context, name, flattened.type, "static", {
    ...flattened.contents,
    isConst: isConst(flattened.type),
  });
}

/** The object is known by its key before its initialiser is lowered, because that may point to it. */
function createStatic(
  outer: Context,
  key: ObjectDeclaration | Expression,
  name: string,
  declared: CType,
  initializer?: Initializer,
): ObjectBinding {
  const context = outer.scratch();
  const { objects, statics } = context.program;
  const role = key.kind === "object" && key.linkage ? "global" : "static";
  const object = objects.push({ name, role, shape: { kind: "struct", size: 0, fields: [] } }) - 1;
  statics.set(key, { type: declared, object });
  try {
    const flattened = flatten(context, declared, initializer);
    const { type, isKnown } = flattened;
    const described = describeObject(context, name, type, role);
    if (!isKnown)
      throw context.error("not-constant", `the initialiser of '${name}' must be constant, since it is static`);
    objects[object] = { ...described, ...flattened.contents, isConst: isConst(type) };
    return { type, object };
  } finally {
    statics.delete(key);
  }
}

export function stringOf(context: Context, literal: Expression): Binding {
  const type: CType = { kind: "array", element: qualified(CHAR, { isConst: true }), length: 0 };
  return obtain(context.program.statics, literal, () => createStatic(context, literal, "text", type, literal));
}

function bitCount(shape: Shape): number {
  if (shape.kind === "array") return shape.length * bitCount(shape.element);
  return shape.kind === "struct" ? sumOf(shape.fields, (field) => bitCount(field.shape)) : shape.type.width;
}

function clear(context: Context, { pointer, type }: MemoryPlace): void {
  context.builder.emit({ kind: "fill" }, [pointer, constant(0n, CHAR), sizeOf(context, type)]);
}

function initialize(context: Context, name: string, place: MemoryPlace, flattened: Flattened): void {
  const { location } = context;
  const { type, entries, hasDesignators, isLarge } = flattened;
  const given = sumOf(entries, ({ value }) =>
    "value" in value ? value.value.type.width : bitCount(shapeOf(value.type, location)),
  );
  const isCleared = !isLarge && (hasDesignators || given < bitCount(shapeOf(type, location)));
  if (isCleared) clear(context, place);
  if (isLarge) {
    const table = allocateFilled(context, `${name}_initial`, {
      ...flattened,
      type: qualified(type, { isConst: true }),
    });
    copy(context, place, objectPlace(context, table));
  }
  for (const { path, value } of entries) {
    const isThere = isCleared && !hasDesignators && "value" in value && value.value.constant === 0n;
    if (!isThere) store(context, placeAt(context, place, path), value);
  }
}

function createLocal(context: Context, name: string, flattened: Flattened, made?: ObjectBinding): Binding {
  const { type, isKnown } = flattened;
  if (isConst(type) && isKnown) return allocateFilled(context, name, flattened);
  const binding = made ?? allocate(context, name, type, "automatic");
  initialize(context, name, objectPlace(context, binding), flattened);
  return binding;
}

/** Outside a function it is static. */
export function lowerCompoundLiteral(context: Context, type: CType, initializer: Initializer): Binding {
  const flattened = flatten(context, type, initializer);
  const isStatic = !context.frame && flattened.isKnown;
  return isStatic ? allocateFilled(context, "literal", flattened) : createLocal(context, "literal", flattened);
}

/** Gives a local or a parameter its storage. */
export function bindLocal(
  context: Context,
  declaration: ObjectDeclaration,
  type: CType,
  name = declaration.name,
): Binding {
  const isVariable = isScalar(type) && !type.isVolatile && !context.addressTaken.has(declaration);
  const binding = isVariable
    ? { type, variable: context.builder.declare(name, bitsOf(type)) }
    : allocate(context, name, type, "automatic");
  if ("variable" in binding) context.declarations.set(binding.variable, declaration);
  context.locals.set(declaration, binding);
  return binding;
}

export function declareLocal(context: Context, declaration: ObjectDeclaration): void {
  const { name, initializer } = declaration;
  const type = resolveType(context, declaration.type);
  // An initialiser may use the object itself, unless it has yet to give the object's length.
  const binding =
    type.kind === "array" && type.length === 0 && initializer ? undefined : bindLocal(context, declaration, type);
  if (binding && !initializer) {
    clearScalars(context, placeOf(context, binding));
    return;
  }
  if (
    binding &&
    "object" in binding &&
    initializer &&
    descendants(initializer).some((node) => namedObject(node) === declaration)
  ) {
    // Later values may read earlier ones, so each is stored at once.
    const place = objectPlace(context, binding);
    clear(context, place);
    flatten(context, type, initializer, (path, value) => store(context, placeAt(context, place, path), value));
    return;
  }
  const flattened = flatten(context, type, initializer);
  if (binding && "variable" in binding && isScalar(type)) {
    const value: Operand = flattened.entries.at(0)?.value ?? scalar(type, constant(0n, bitsOf(type)));
    if (type.isConst && "value" in value && value.value.constant !== undefined)
      context.locals.set(declaration, { type, constant: value.value });
    else store(context, binding, value);
  } else
    context.locals.set(
      declaration,
      createLocal(context, name, flattened, binding && "object" in binding ? binding : undefined),
    );
}

/** What a name stands for. A static object is made when it is first reached. */
export function bindingOf(context: Context, named: ObjectDeclaration): Binding {
  const { program } = context;
  const declaration = program.linkage.objectOf(named);
  const { name, duration, type, initializer, location } = declaration;
  const local = context.locals.get(declaration);
  if (local) return local;
  if (duration === "automatic") throw context.error("not-constant", `'${name}' has no value here`);
  if (duration === "extern")
    throw context.error(
      "undefined-name",
      `'${name}' is extern and never defined; add the file that defines it, or make it a parameter`,
    );
  return obtain(program.statics, declaration, () =>
    context.at(location, () => createStatic(context, declaration, name, resolveType(context, type), initializer)),
  );
}
