import type { Random } from "../../src/support/random.js";
import type { Sketch } from "../sketch.js";

export const SIZED_TYPES = [8, 8, 16, 16, 32, 64].flatMap((width) => [`int${width}_t`, `uint${width}_t`]);
export const PORT_TYPES = [...SIZED_TYPES, "_Bool", "char", "short", "int", "unsigned", "long long"];

/** In bytes, for one of `SIZED_TYPES`. */
export function sizeOf(type: string): number {
  return Number(/\d+/.exec(type)?.[0]) / 8;
}

export type Storage = "static " | "";

/** Draws text for the place that `scope` describes. */
export type Maker = (scope: Scope) => Sketch;

interface Named {
  readonly name: string;
  readonly writable: boolean;
  /** Its address is a constant. */
  readonly isStatic?: boolean;
  /** No other name with this mark overlaps it. */
  readonly isDistinct?: boolean;
}

/** Text that names an integer: a variable, a member or a pointer's target. */
export interface Scalar extends Named {
  /** Given when its address may be passed on. */
  readonly type?: string;
}

export interface ArrayVariable extends Named {
  readonly type: string;
  readonly lengths: readonly number[];
  /** Of an array of structs. */
  readonly members?: readonly string[];
}

/** An integer that is named anew at each use, such as one behind an element of an array of pointers. */
export interface Place {
  readonly writable: boolean;
  readonly place: Maker;
}

export interface Struct {
  readonly type: string;
  /** The paths to its integers, such as `x`, `y[1]` and `z.x`. */
  readonly members: readonly string[];
  /** The members and the arrays whose addresses may be passed on. */
  readonly addressable: readonly { readonly name: string; readonly type: string; readonly length?: number }[];
  /** Given when it has no padding and no bit-field, so that each of its bytes has a meaning. */
  readonly denseSize?: number;
  /** Whether it holds a `_Bool`, which not every byte can stand for. */
  readonly hasBool: boolean;
}

/** A whole struct in memory. */
export interface Instance extends Place {
  readonly struct: Struct;
}

/** A function, a macro or another idiom that gives an integer. */
export interface Callee {
  /** Without side effects, so that a call may stand anywhere in an expression. */
  readonly pure: boolean;
  readonly call: Maker;
}

interface Lists {
  readonly scalars: readonly Scalar[];
  readonly arrays: readonly ArrayVariable[];
  readonly places: readonly Place[];
  readonly instances: readonly Instance[];
  readonly structs: readonly Struct[];
  readonly callees: readonly Callee[];
  /** Statements that use what a declaration brought, such as one that moves its pointer. */
  readonly actions: readonly Maker[];
  readonly types: readonly string[];
  readonly constants: readonly string[];
  /** The statements that may leave this place early, such as `break;`. */
  readonly jumps: readonly string[];
}

/** What the code being generated may use. */
export interface Scope extends Lists {
  readonly random: Random;
  readonly fresh: (stem: string) => string;
  /** Whether the function may change what outlives its call. */
  readonly pure: boolean;
  /** The kinds of statement that only some programs have. */
  readonly rareStatements: readonly ((scope: Scope, depth: number) => Sketch)[];
}

export interface Declaration extends Partial<Lists> {
  readonly text: Sketch;
}

const NOTHING: Lists = {
  scalars: [],
  arrays: [],
  places: [],
  instances: [],
  structs: [],
  callees: [],
  actions: [],
  types: [],
  constants: [],
  jumps: [],
};

function concatenated(all: readonly Partial<Lists>[]): Lists {
  const names = Object.keys(NOTHING) as (keyof Lists)[];
  const lists = names.map((name) => [name, all.flatMap((some): readonly unknown[] => some[name] ?? [])]);
  return Object.fromEntries(lists) as Lists;
}

export function fileScope(random: Random, fresh: Scope["fresh"], rareStatements: Scope["rareStatements"]): Scope {
  return { ...NOTHING, random, fresh, rareStatements, types: PORT_TYPES, jumps: ["return sum;"], pure: false };
}

export function extended(scope: Scope, added: Partial<Lists>): Scope {
  return { ...scope, ...concatenated([scope, added]) };
}

export function combined(declarations: readonly Declaration[]): Declaration {
  return { ...concatenated(declarations), text: declarations.map(({ text }) => text) };
}

/** For operands that must stay small: without it, indices would hold elements, and calls hold calls, without end. */
export function plain(scope: Scope): Scope {
  return { ...scope, arrays: [], places: [], callees: [] };
}

export function readOnly(scope: Scope): Scope {
  const locked = <T>(items: readonly T[]): T[] => items.map((item) => ({ ...item, writable: false }));
  return {
    ...scope,
    pure: true,
    scalars: locked(scope.scalars),
    arrays: locked(scope.arrays),
    places: locked(scope.places),
    instances: locked(scope.instances),
    callees: scope.callees.filter(({ pure }) => pure),
    actions: [],
  };
}

/** One idiom without side effects, which takes any of several forms. */
export function reading(...forms: readonly Maker[]): Callee {
  return { pure: true, call: (scope) => ["(", scope.random.pick(forms)(plain(scope)), ")"] };
}

/** Makes declarations in turn, each seeing those before it. */
export function declareAll(outer: Scope, makers: readonly ((scope: Scope) => Declaration)[]): [Scope, Sketch[]] {
  let scope = outer;
  const texts = makers.map((make) => {
    const declaration = make(scope);
    scope = extended(scope, declaration);
    return declaration.text;
  });
  return [scope, texts];
}

/** Picks an item by weight. A weight of 0 or false rules it out. */
export function weighted<T>(random: Random, choices: readonly (readonly [weight: number | false, item: T])[]): T {
  return random.pick(choices.flatMap(([weight, item]) => Array<T>(weight || 0).fill(item)));
}
