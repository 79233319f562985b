// C's rules for braces, designators and missing values in an initialiser.
import { constant } from "../../ir/builder.js";
import { inputError } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import { convert } from "./arithmetic.js";
import type { Expression, Initializer, InitializerItem, InitializerList } from "./ast.js";
import type { Context, Operand } from "./context.js";
import { lowerConstant, lowerValue } from "./expressions.js";
import { Image } from "./image.js";
import { checkLimit } from "../limits.js";
import { CHAR, type CType, fieldsOf, namedMembers, sameStruct, typeAt } from "./types.js";

/** A local with more constants than this is copied from a table. */
const MOST_STORES = 32;

/** A value for the part that a path of element and member positions leads to. */
interface Entry {
  readonly path: readonly number[];
  readonly value: Operand;
  readonly isKnown: boolean;
}

/** Hears each value before the next one is lowered. */
type EntryListener = (path: readonly number[], value: Operand) => void;

function isAggregate(type: CType): boolean {
  return type.kind === "array" || type.kind === "struct";
}

/** How many parts take values in turn. Only a designator leads to a later member of a union. */
function capacity(type: CType): number {
  if (type.kind === "array") return type.length || Infinity;
  return type.kind === "struct" ? Math.min(fieldsOf(type).length, type.isUnion ? 1 : Infinity) : 1;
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

/** Lowers an initialiser to an image and entries. */
class Flattener {
  entries: Entry[] = [];
  constants = 0;
  readonly image: Image;
  /** One more than the last position given in the outermost array. */
  length = 0;
  /** Whether a designator has been used, so that a part may be given twice. */
  jumped = false;

  constructor(
    private readonly context: Context,
    private readonly root: CType,
    private readonly onEntry?: EntryListener,
  ) {
    this.image = new Image(context, root);
  }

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
      const fits = (): boolean => (value ? sameStruct(value.type, type) : takesString(type));
      for (; path.length > 0 && isAggregate(type) && capacity(type) > 0 && !fits(); type = typeAt(type, [0]))
        path.push(0);
      if (initializer.kind === "string" && takesString(type)) this.addString(path, type, initializer.bytes);
      else this.push(path, convert(context, value ?? lowerValue(context, initializer), type));
    });
  }

  private push(path: readonly number[], value: Operand): void {
    this.length = Math.max(this.length, (path.at(0) ?? 0) + 1);
    checkLimit("words", this.length, this.context.location);
    this.onEntry?.(path, value);
    const isKnown = this.image.set(path, value);
    if (this.jumped) this.drop(path);
    if (!isKnown || ++this.constants <= MOST_STORES) this.entries.push({ path: [...path], value, isKnown });
  }

  private drop(part: readonly number[]): void {
    this.context.charge(this.entries.length >> 4);
    this.entries = this.entries.filter(({ path }) => part.some((at, level) => path[level] !== at));
  }

  private addString(path: readonly number[], type: CType, bytes: readonly bigint[]): void {
    if (bytes.length - 1 > capacity(type)) throw this.context.error("excess-initializer", "this string is too long");
    bytes.slice(0, capacity(type)).forEach((byte, at) => {
      const value: Operand = { kind: "integer", type: CHAR, value: constant(byte, CHAR) };
      this.push([...path, at], convert(this.context, value, typeAt(type, [at])));
    });
  }

  /** Gives the value to all of a GNU range but its last element, and moves `path` to that. */
  private addRange(path: number[], { last, value }: InitializerItem): void {
    if (!last) return;
    const [end] = designate(this.context, typeAt(this.root, path.slice(0, -1)), last);
    for (; path[path.length - 1] < end; path[path.length - 1]++) this.add([...path], value);
  }

  private addList(base: readonly number[], { items }: InitializerList): void {
    const type = typeAt(this.root, base);
    // Braces give the whole part a new value.
    if (this.jumped && base[0] < this.length) {
      this.drop(base);
      this.image.clear(base);
    }
    this.length = Math.max(this.length, (base.at(0) ?? -1) + 1);
    if (items.length === 1 && (!isAggregate(type) || (takesString(type) && items[0].value.kind === "string"))) {
      this.add([...base], items[0].value);
      return;
    }
    let path = [...base, 0];
    for (const item of items) {
      const { designators, value } = item;
      if (designators.length > 0) path = [...base];
      for (const designator of designators) path.push(...designate(this.context, typeAt(this.root, path), designator));
      this.jumped ||= designators.length > 0;
      if (designators.length === 0 && path[base.length] >= capacity(type))
        throw inputError("excess-initializer", "there are more initialisers than elements", value.location);
      this.addRange(path, item);
      this.add(path, value);
      while (++path[path.length - 1] >= capacity(typeAt(this.root, path.slice(0, -1))) && path.length > base.length + 1)
        path.pop();
    }
  }
}

export interface Flattened {
  /** With the length that the initialiser gives an array. */
  readonly type: CType;
  /** What is known of the value before the program runs, and whether that is all of it. */
  readonly contents: ReturnType<Image["contents"]>;
  readonly isKnown: boolean;
  /** It has so many constants that `entries` leaves them out. */
  readonly isLarge: boolean;
  /** A later one replaces an earlier one for the same part. */
  readonly entries: readonly Entry[];
  readonly hasDesignators: boolean;
}

export function flatten(
  context: Context,
  declared: CType,
  initializer?: Initializer,
  onEntry?: EntryListener,
): Flattened {
  const flattener = new Flattener(context, declared, onEntry);
  if (initializer) flattener.add([], initializer);
  const type = declared.kind === "array" ? { ...declared, length: declared.length || flattener.length } : declared;
  const { image, entries, constants, jumped: hasDesignators } = flattener;
  const [isLarge, unknown] = [constants > MOST_STORES, entries.filter(({ isKnown }) => !isKnown)];
  return {
    type,
    contents: image.contents(type),
    isKnown: unknown.length === 0,
    isLarge,
    entries: isLarge ? unknown : entries,
    hasDesignators,
  };
}
