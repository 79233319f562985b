// The one structure that is estimated, drawn and emitted. Names are hints: any text, not unique, legal in no HDL.
import type { Memory, OperationKind } from "../ir/behavior.js";
import type { MemoryStyle } from "../ir/memory-style.js";
import type { IntType } from "../ir/types.js";
import type { Module } from "../library/library.js";
import { sumOf } from "../support/collections.js";
import { DEFAULT_INTEGRATION, type Integration } from "./integration.js";
import type { NetId, Wire } from "./wire.js";

/** Driven by one input port, register, multiplexer, unit, memory or control signal. */
export interface Net {
  readonly name: string;
  readonly width: number;
  /** A select with a line for each choice, not a binary code. All are low while it does not matter. */
  readonly oneHot?: boolean;
}

export interface InputPort {
  readonly name: string;
  readonly type: IntType;
  readonly net: NetId;
}

export interface OutputPort {
  readonly name: string;
  readonly type: IntType;
  readonly value: Wire;
}

export interface Register {
  readonly name: string;
  readonly output: NetId;
  readonly input: Wire;
  /** A control signal of one bit. */
  readonly load: NetId;
  /** The bits after reset, or null when no call reads it before writing it. */
  readonly reset: bigint | null;
  /** The variables and results that it holds at one time or another. */
  readonly values: readonly string[];
}

export interface Multiplexer {
  readonly name: string;
  readonly output: NetId;
  /** A control signal that holds the index of the chosen input. */
  readonly select: NetId;
  /** Two or more, each as wide as the output. */
  readonly inputs: readonly Wire[];
}

export type UnitTiming =
  /** Its result is valid in the `settleCycles`-th cycle of steady inputs. Above 1 it is a multicycle path. */
  | { readonly style: "combinational"; readonly settleCycles: number }
  /** Operands given in one cycle have their result `stages - 1` cycles later. At least two stages. */
  | { readonly style: "pipelined"; readonly stages: number }
  /**
   * A divider that finds one bit of the quotient in each of `iterations` rounds; the dividend's magnitude fits in that
   * many bits. The operands and `select` are steady throughout. The control signal `load` takes the operands in,
   * `advance` ends a round, and the result is read after the last. Each of these phases lasts `pace` cycles, and its
   * signal is high in the last of them.
   */
  | {
      readonly style: "sequential";
      readonly iterations: number;
      readonly pace: number;
      readonly load: NetId;
      readonly advance: NetId;
    };

export interface UnitOperand {
  readonly value: Wire;
  readonly signed: boolean;
}

/** Computes as the IR does: operands by their own sign, exactly, wrapped to the width of the output. */
export interface Unit {
  readonly name: string;
  readonly module: Module;
  /** Each takes as many of the first operands as it needs. A comparison gives 0 or 1. */
  readonly kinds: readonly OperationKind[];
  /** A control signal that holds an index into `kinds`; null when there is one kind. */
  readonly select: NetId | null;
  readonly operands: readonly UnitOperand[];
  readonly output: NetId;
  readonly timing: UnitTiming;
  /** The ids of the operations bound to it. */
  readonly operations: readonly string[];
}

export interface MemoryWrite {
  /** As wide as a word. */
  readonly data: Wire;
  /** The word is written on the edge that ends a cycle in which this control signal and `condition` are both high. */
  readonly enable: NetId;
  readonly condition: Wire;
}

export interface MemoryRead {
  readonly output: NetId;
  /** A control signal, high while the address is given. Null when the read is combinational. */
  readonly enable: NetId | null;
}

/**
 * An array with one port, so it is never read and written in one cycle. Past its end it reads 0 and ignores writes.
 * Reset restores what it holds, unless it is external.
 */
export interface MemoryBlock {
  readonly name: string;
  readonly memory: Memory;
  /** With a read enable, the word shows in the cycle after its address. */
  readonly style: MemoryStyle;
  /** `indexWidth(memory.size)` bits. */
  readonly address: Wire;
  readonly read: MemoryRead | null;
  readonly write: MemoryWrite | null;
  /** The ids of its loads and stores. */
  readonly operations: readonly string[];
}

/** A bit that the datapath shows to the controller. */
export interface Status {
  readonly name: string;
  readonly value: Wire;
}

/** An index into `Controller.states`, or the end of the call: `done` is high for the next cycle, in the idle state. */
export type Target = number | "finish";

export type Transition =
  | { readonly kind: "goto"; readonly target: Target }
  | { readonly kind: "branch"; readonly status: number; readonly whenHigh: Target; readonly whenLow: Target }
  /** The end of a round of a pipelined loop: goes on unless the state `nextRound` is active too. */
  | { readonly kind: "drain"; readonly nextRound: number; readonly target: Target };

/** The value of each control signal that matters in a cycle. The others are 0. */
export type Controls = ReadonlyMap<NetId, number>;

export interface State {
  readonly name: string;
  /** What happens in it, in the source's terms, one line each: "t := a + b on adder1". */
  readonly actions: readonly string[];
  readonly controls: Controls;
  readonly next: Transition;
  /** In a pipelined loop: when the status has this value, the state `target` starts a new round beside `next`. */
  readonly repeat?: { readonly status: number; readonly when: 0 | 1; readonly target: number };
  /** States that can be active together have the same number. Their controls never disagree, and are ORed. */
  readonly phase?: number;
}

/** Calls that overlap. There is no idle state: `ready` is high whenever none of `blockers` is active. */
export interface CallOverlap {
  readonly ii: number;
  readonly blockers: readonly number[];
}

/**
 * Besides `states` it has an idle state, in which `ready` is high. An accepted call goes on to the first state. Where
 * a state has a `phase`, several can be active at once, so each needs a flag of its own.
 */
export interface Controller {
  readonly signals: readonly NetId[];
  /**
   * Those of `signals` that come straight from flip-flops, loaded on the way into each state. Only they may start a
   * multicycle path: a decoded signal can glitch between two states that give it the same value. They take the values
   * of `accept` whenever a call can be accepted, so the `armedLoads` among them also wait for `start`.
   */
  readonly registered?: ReadonlySet<NetId>;
  readonly statuses: readonly Status[];
  /** Applied while `start` and `ready` are high, so that the accepting edge captures the inputs. */
  readonly accept: Controls;
  readonly states: readonly State[];
  readonly overlap?: CallOverlap;
}

export interface Netlist {
  readonly name: string;
  readonly nets: readonly Net[];
  /** In the order of the behaviour's. */
  readonly inputs: readonly InputPort[];
  readonly outputs: readonly OutputPort[];
  readonly registers: readonly Register[];
  readonly multiplexers: readonly Multiplexer[];
  readonly units: readonly Unit[];
  /** In the order of the behaviour's, without those that it never touches. */
  readonly memories: readonly MemoryBlock[];
  readonly controller: Controller;
  /** Read it through `integrationOf`. */
  readonly integration?: Integration;
}

export function integrationOf({ integration = DEFAULT_INTEGRATION }: Netlist): Integration {
  return integration;
}

export function hasSeveralActiveStates({ states }: Controller): boolean {
  return states.some(({ phase }) => phase !== undefined);
}

/** The flip-flops that the controller has for its control signals. */
export function registeredBits({ controller, nets }: Netlist): number {
  return sumOf(controller.registered ?? [], (net) => nets[net].width);
}

/** The registered loads that capture inputs. Each is low, whatever its flip-flop holds, while a call is waited for. */
export function armedLoads({ controller: { registered, accept }, registers }: Netlist): NetId[] {
  return registers.map(({ load }) => load).filter((load) => registered?.has(load) && accept.has(load));
}

/** The lines of a control signal when it is given a value, or none. */
export function linesOf({ oneHot }: Pick<Net, "oneHot">, value: number | undefined): bigint {
  if (value === undefined) return 0n;
  return oneHot ? 1n << BigInt(value) : BigInt(value);
}

export function isLineHigh({ oneHot }: Pick<Net, "oneHot">, value: number, line: number): boolean {
  return oneHot ? value === line : ((value >> line) & 1) === 1;
}

/** Where a state may lead, a new round included. */
export function targetsOf({ next, repeat }: State): Target[] {
  return [
    ...(next.kind === "branch" ? [next.whenHigh, next.whenLow] : [next.target]),
    ...(repeat ? [repeat.target] : []),
  ];
}
