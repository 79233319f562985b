// Divides objects into the parts that pointers can point to. A part is an object or one of its members, taken over all
// elements of the arrays around it: `rows[i].name[j]` is one part for every i and j. A pointer to a part is the number
// of an instance, so each member can have storage of its own. A part that is also seen in another shape is collapsed to
// bytes, and a pointer to it counts bytes (Lattner, Lenharth and Adve, "Making Context-Sensitive Points-to Analysis
// with Heap Cloning Practical for the Real World").
import type { MemberStep, OffsetStep, ProgramObject, Step } from "../../ir/program.js";
import { sameScalar, type ScalarShape, type Shape, type StructShape } from "../../ir/shape.js";
import { obtain } from "../../support/collections.js";

export interface Part {
  readonly object: number;
  readonly name: string;
  /** Of one instance. */
  readonly shape: ScalarShape | StructShape;
  readonly parent?: Part;
  /** Of its first instance, in an instance of its parent. */
  readonly offset: number;
  /** Its instances in one instance of its parent. They follow each other. */
  readonly repeat: number;
  readonly count: number;
  readonly isInArray: boolean;
  readonly children: readonly Part[];
}

/** Where a step leads. The new index is `factor` times the old one, `perElement` times the step's count, and `shift`. */
export interface Move {
  readonly to: Part;
  readonly factor: number;
  readonly perElement: number;
  readonly shift: number;
}

function partOf(object: number, name: string, whole: Shape, offset: number, parent?: Part): Part {
  let [shape, repeat] = [whole, 1];
  for (; shape.kind === "array"; shape = shape.element) repeat *= shape.length;
  const children: Part[] = [];
  const isInArray = whole.kind === "array" || (parent?.isInArray ?? false);
  const part = {
    object,
    name,
    shape,
    parent,
    offset,
    repeat,
    count: repeat * (parent?.count ?? 1),
    isInArray,
    children,
  };
  for (const field of shape.kind === "struct" ? shape.fields : [])
    children.push(partOf(object, field.name ? `${name}.${field.name}` : name, field.shape, field.offset, part));
  return part;
}

/** The bytes of the instances that follow each other. */
export function spanOf({ repeat, shape }: Part): number {
  return repeat * shape.size;
}

export function leavesOf(part: Part): Part[] {
  return part.shape.kind === "scalar" ? [part] : part.children.flatMap(leavesOf);
}

/** Where an instance starts in its object. */
export function offsetOf({ parent, offset, repeat, shape }: Part, instance: number): number {
  return offset + (instance % repeat) * shape.size + (parent ? offsetOf(parent, Math.floor(instance / repeat)) : 0);
}

function bitFieldOf(shape: Shape): string {
  return shape.kind === "scalar" && shape.bit !== undefined ? `${shape.bit} ${shape.type.width}` : "";
}

function firstChild({ children: [first] }: Part): Part | undefined {
  return (first as Part | undefined)?.offset === 0 && !bitFieldOf(first.shape) ? first : undefined;
}

function stay(to: Part, perElement = 0, shift = 0): Move {
  return { to, factor: 1, perElement, shift };
}

function then(first: Move, second: Move): Move {
  return { ...second, factor: first.factor * second.factor };
}

/** The parts of a program's objects. Asking where a step leads collapses what the step does not fit. */
export class Parts {
  /** Those inside another of them have no meaning. */
  readonly collapsed = new Set<Part>();
  /** The objects from whose start a pointer may move beyond their shape. */
  readonly exceeded = new Set<number>();
  private readonly roots = new Map<number, Part>();

  /** `objects` may grow. */
  constructor(readonly objects: readonly ProgramObject[]) {}

  root(object: number): Part {
    const { name, shape } = this.objects[object];
    return obtain(this.roots, object, () => partOf(object, name, shape, 0));
  }

  /** The parts that have storage of their own. */
  storedIn(part: Part): Part[] {
    return part.shape.kind === "scalar" || this.collapsed.has(part)
      ? [part]
      : part.children.flatMap((child) => this.storedIn(child));
  }

  /** The part with storage of its own that holds a byte of `part`'s first instances, and the instance that it is in. */
  locate(part: Part, offset: number, outer = 0): { part: Part; instance: number } {
    const instance = outer * part.repeat + Math.floor(offset / part.shape.size);
    const inner = offset % part.shape.size;
    const child = this.collapsed.has(part) ? undefined : part.children.findLast((each) => each.offset <= inner);
    return child ? this.locate(child, inner - child.offset, instance) : { part, instance };
  }

  /** The bytes that a pointer to the part moves when its index grows by one. */
  unitOf(part: Part): number {
    return this.collapsed.has(part) ? 1 : part.shape.size;
  }

  step(part: Part, step: Step): Move {
    return step.kind === "offset" ? this.offset(part, step) : this.member(part, step);
  }

  /** The part that holds a scalar at a pointer to `part`. */
  access(part: Part, shape: ScalarShape): Move {
    const first = firstChild(part);
    if (this.collapsed.has(part)) return stay(this.enclose(part, shape.size));
    if (part.shape.kind === "scalar" && sameScalar(part.shape, shape)) return stay(part);
    if (!first || spanOf(first) < shape.size) return stay(this.enclose(part, shape.size));
    return then(this.descend(first), this.access(first, shape));
  }

  /** Collapses the innermost part, from this one outwards, that has room for some bytes. */
  enclose(part: Part, bytes: number): Part {
    if (spanOf(part) < bytes && part.parent) return this.enclose(part.parent, bytes);
    if (spanOf(part) < bytes) this.exceeded.add(part.object);
    this.collapsed.add(part);
    return part;
  }

  private descend(child: Part): Move {
    return { ...stay(child), factor: spanOf(child) / this.unitOf(child) };
  }

  private offset(part: Part, step: OffsetStep): Move {
    const { stride, within = Infinity } = step;
    // A pointer into an array is trusted to stay in it. One to a single member can only be on its way to the others.
    if (within > spanOf(part) && !part.parent) this.exceeded.add(part.object);
    else if (within > spanOf(part) && (part.repeat === 1 || within < Infinity) && part.parent)
      return stay(this.enclose(part.parent, 0));
    if (stride % this.unitOf(part) === 0) return stay(part, stride / this.unitOf(part));
    const first = firstChild(part);
    if (!first || spanOf(first) < part.shape.size) return stay(this.enclose(part, 0), stride);
    return then(this.descend(first), this.offset(first, { ...step, within: 0 }));
  }

  private member(part: Part, step: MemberStep): Move {
    const { outerSize, offset, shape } = step;
    if (this.collapsed.has(part)) return stay(this.enclose(part, outerSize), 0, offset);
    if (outerSize === part.shape.size) {
      const child = part.children.find(
        (each) => each.offset === offset && bitFieldOf(each.shape) === bitFieldOf(shape),
      );
      if (child && shape.size > 0 && spanOf(child) >= shape.size) return this.descend(child);
      if (part.shape.kind === "scalar" && shape.size === outerSize && !bitFieldOf(shape)) return stay(part);
    }
    // A pointer to a struct and one to its first member may stand for each other.
    const first = firstChild(part);
    if (first && spanOf(first) >= outerSize) return then(this.descend(first), this.member(first, step));
    if (outerSize > spanOf(part) && part.parent && part.offset === 0 && part.repeat === 1)
      return this.member(part.parent, step);
    return stay(this.enclose(part, outerSize), 0, offset);
  }
}
