// Declarations of objects, with C's rules for braces, designators and missing values.
import { constant } from "../../ir/builder.js";
import { BIT } from "../../ir/types.js";
import { obtain, range } from "../../support/collections.js";
import { inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import { convert, INDEX } from "./arithmetic.js";
import { descendants, type Expression, type Initializer, type InitializerList, type ObjectDeclaration } from "./ast.js";
import { MOST_WITHOUT_LOOP, repeat } from "./bulk.js";
import type { Context, Operand, Place } from "./context.js";
import { lowerConstant, lowerValue } from "./expressions.js";
import { checkLimit } from "../limits.js";
import { aim, allocate, leavesOf, nameReal, partCount, placeAt, store } from "./places.js";
import { refuse } from "./refusals.js";
import { resolveType } from "./resolve-types.js";
import { CHAR, compatible, type CType, dottedName, isConst, namedMembers, wordCount } from "./types.js";

/** A value for the part that a path of element and member positions leads to. */
interface Entry {
  readonly path: readonly number[];
  readonly value: Operand;
}

function typeAt(type: CType, path: readonly number[]): CType {
  return path.reduce((outer, at) => {
    if (outer.kind === "array") return outer.element;
    return outer.kind === "struct" ? outer.fields[at].type : outer;
  }, type);
}

function isAggregate(type: CType): boolean {
  return type.kind === "array" || type.kind === "struct";
}

function capacity(type: CType): number {
  if (type.kind === "array") return type.length || Infinity;
  return type.kind === "struct" ? type.fields.length : 1;
}

function takesString(type: CType): boolean {
  return type.kind === "array" && type.element.kind === "integer" && type.element.width === CHAR.width;
}

function designate(context: Context, type: CType, designator: string | Expression): number[] {
  if (typeof designator === "string") {
    const members = new Map(namedMembers(type));
    const positions = members.get(designator);
    if (positions) return positions;
    throw context.error(
      "unknown-member",
      `there is no member '${designator}'${didYouMean(designator, members.keys())}`,
    );
  }
  const at = Number(lowerConstant(context, designator, "a designator"));
  if (type.kind === "array" && at >= 0 && at < capacity(type)) return [at];
  throw context.error("index-out-of-bounds", `there is no element ${at} to initialise`);
}

/** Lowers an initialiser to entries. */
class Flattener {
  entries: Entry[] = [];
  /** One more than the last position given in the outermost array. */
  length = 0;
  /** Whether a designator has been used, so that a part may be given twice. */
  private jumped = false;

  constructor(
    private readonly context: Context,
    private readonly root: CType,
  ) {}

  /** Initialises the part at `path`. Where braces were left out, `path` is lengthened to the part that took it. */
  add(path: number[], initializer: Initializer): void {
    const { context } = this;
    context.at(initializer.location, () => {
      if (initializer.kind === "list") {
        this.addList(path, initializer);
        return;
      }
      const value = initializer.kind === "string" ? undefined : lowerValue(context, initializer);
      let type = typeAt(this.root, path);
      const fits = (): boolean => (value ? compatible(value.type, type) : takesString(type));
      for (; path.length > 0 && partCount(type) > 0 && !fits(); type = typeAt(type, [0])) path.push(0);
      if (initializer.kind === "string" && takesString(type)) this.addString(path, type, initializer.bytes);
      else this.push(path, convert(context, value ?? lowerValue(context, initializer), type));
    });
  }

  private push(path: readonly number[], value: Operand): void {
    this.entries.push({ path: [...path], value });
    this.length = Math.max(this.length, (path.at(0) ?? 0) + 1);
  }

  private addString(path: readonly number[], type: CType, bytes: readonly bigint[]): void {
    if (bytes.length - 1 > capacity(type)) throw this.context.error("excess-initializer", "this string is too long");
    bytes.slice(0, capacity(type)).forEach((byte, at) => {
      const value: Operand = { kind: "integer", type: CHAR, value: constant(byte, CHAR) };
      this.push([...path, at], convert(this.context, value, typeAt(type, [at])));
    });
  }

  private addList(base: readonly number[], { items }: InitializerList): void {
    const type = typeAt(this.root, base);
    // Braces give the whole part a new value.
    if (this.jumped && base[0] < this.length) {
      this.context.charge(this.entries.length >> 4);
      this.entries = this.entries.filter(({ path }) => base.some((at, level) => path[level] !== at));
    }
    this.length = Math.max(this.length, (base.at(0) ?? -1) + 1);
    if (items.length === 1 && (!isAggregate(type) || (takesString(type) && items[0].value.kind === "string"))) {
      this.add([...base], items[0].value);
      return;
    }
    let path = [...base, 0];
    for (const { designators, value } of items) {
      if (designators.length > 0) path = [...base];
      for (const designator of designators) path.push(...designate(this.context, typeAt(this.root, path), designator));
      this.jumped ||= designators.length > 0;
      if (path[base.length] >= capacity(type))
        throw inputError("excess-initializer", "there are more initialisers than elements", value.location);
      this.add(path, value);
      while (++path[path.length - 1] >= capacity(typeAt(this.root, path.slice(0, -1))) && path.length > base.length + 1)
        path.pop();
    }
  }
}

function flatten(context: Context, declared: CType, initializer?: Initializer): { type: CType; entries: Entry[] } {
  const flattener = new Flattener(context, declared);
  if (initializer) flattener.add([], initializer);
  const type = declared.kind === "array" ? { ...declared, length: declared.length || flattener.length } : declared;
  checkLimit("words", wordCount(type), context.location);
  return { type, entries: flattener.entries };
}

function isKnown({ value }: Entry): boolean {
  return value.kind === "integer" && value.value.constant !== undefined;
}

/** An object that has its value from reset. */
function allocateFilled(context: Context, name: string, type: CType, entries: readonly Entry[]): Place {
  const contents = new Map<string, bigint[]>();
  for (const { path, value } of entries) {
    if (value.kind === "pointer") continue;
    if (value.kind === "real") throw refuse("float", context.location);
    if (value.kind !== "integer" || value.value.constant === undefined)
      throw context.error("not-constant", `the initialiser of '${name}' must be constant, since it is static`);
    let [part, key, index] = [type, name, 0];
    for (const at of path) {
      if (part.kind === "struct") key = dottedName(key, part.fields[at]);
      else index = index * partCount(part) + at;
      part = typeAt(part, [at]);
    }
    obtain(contents, key, () => [])[index] = value.value.constant;
  }
  const place = allocate(context, name, type, { contents });
  for (const { path, value } of entries) {
    if (value.kind !== "pointer") continue;
    const { storage } = placeAt(context, place, path);
    if (storage.kind === "pointer") aim(context, storage, value, value.address?.index?.constant);
  }
  return place;
}

export function createStatic(context: Context, name: string, declared: CType, initializer?: Initializer): Place {
  const { type, entries } = flatten(context, declared, initializer);
  if (type.kind === "real") return nameReal(context, type, entries.at(0)?.value);
  return allocateFilled(context, name, type, entries);
}

/** Sets the scalars of an object to 0. */
export function clearScalars({ builder }: Context, place: Place): void {
  for (const leaf of leavesOf(place.storage))
    if (leaf.kind === "variable") builder.write(leaf.variable, constant(0n, BIT));
}

function clearMemory(context: Context, memory: number, given: ReadonlySet<bigint | undefined>): void {
  const { builder } = context;
  const { name, size } = builder.memories[memory];
  const zero = constant(0n, BIT);
  if (size - given.size <= MOST_WITHOUT_LOOP) {
    for (const at of range(size).map(BigInt)) if (!given.has(at)) builder.store(memory, constant(at, INDEX), zero);
    return;
  }
  repeat(context, `clear_${name}`, size, (index) => {
    builder.store(memory, index, zero);
  });
}

export function createLocal(context: Context, name: string, declared: CType, initializer?: Initializer): Place {
  const { type, entries } = flatten(context, declared, initializer);
  if (type.kind === "real") return nameReal(context, type, entries.at(0)?.value);
  if (initializer && isConst(type) && entries.every(isKnown)) return allocateFilled(context, name, type, entries);
  const place = allocate(context, name, type);
  const targets = entries.map(({ path }) => placeAt(context, place, path));
  clearScalars(context, place);
  for (const leaf of leavesOf(place.storage)) {
    if (leaf.kind !== "memory" || !initializer || entries.at(0)?.path.length === 0) continue;
    const given = targets.filter((target) => target.storage === leaf).map((target) => target.index?.constant);
    clearMemory(context, leaf.memory, new Set(given));
  }
  entries.forEach(({ value }, at) => store(context, targets[at], value));
  return place;
}

/** Makes `place` the object that a local declaration names. */
export function bindLocal(context: Context, declaration: ObjectDeclaration, place: Place): void {
  const { storage } = place;
  context.objects.set(declaration, place);
  const variable = storage.kind === "pointer" ? storage.index : undefined;
  if (storage.kind === "variable") context.unaliased.set(storage.variable, declaration);
  else if (variable !== undefined) context.unaliased.set(variable, declaration);
}

export function declareLocal(context: Context, declaration: ObjectDeclaration): void {
  const { name, initializer } = declaration;
  const type = resolveType(context, declaration.type);
  const namesItself =
    initializer && descendants(initializer).some((node) => node.kind === "name" && node.declaration === declaration);
  if (namesItself) throw context.error("self-initialization", `'${name}' is used in its own initialiser`);
  bindLocal(context, declaration, createLocal(context, name, type, initializer));
}

/** The object that a name stands for. A static one is made when it is first reached. */
export function objectOf(context: Context, declaration: ObjectDeclaration): Place {
  const { name, duration, type, initializer, location } = declaration;
  return obtain(context.objects, declaration, () => {
    if (duration === "static")
      return context.at(location, () => createStatic(context, name, resolveType(context, type), initializer));
    if (duration === "automatic") throw context.error("not-constant", `'${name}' has no value here`);
    throw context.error("undefined-name", `'${name}' is extern and never defined; define it, or make it a parameter`);
  });
}
