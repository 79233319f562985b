import { type Controller, type Controls, targetsOf } from "./netlist.js";
import type { NetId } from "./wire.js";
import { groupBy, obtain, unique } from "../support/collections.js";

/** By state, and last for the accepting cycle: its controls, with those of the states that can be active beside it. */
function concurrentControls({ states, accept, overlap }: Controller): Controls[] {
  const rows = [...states, { controls: accept, phase: overlap && overlap.ii - 1 }];
  const merged = new Map(
    [...groupBy(rows, ({ phase }) => phase)].map(([phase, group]) => [
      phase,
      phase === undefined ? null : new Map(group.flatMap(({ controls }) => [...controls])),
    ]),
  );
  return rows.map(({ controls, phase }) => merged.get(phase) ?? controls);
}

/** What can have happened in the cycles before each state. The idle state is numbered after the others. */
export class StateHistory {
  /** By state. */
  readonly controls: readonly Controls[];
  private readonly idle: number;
  private readonly registered: Controller["registered"];
  private readonly accept: Controls;
  private readonly predecessors: readonly number[][];
  private readonly successors: readonly number[][];
  /** By load, or null for none, and then by state. A state that is never reached has 0. */
  private readonly ages = new Map<NetId | null, Int32Array>();

  constructor(controller: Controller) {
    const { states } = controller;
    this.idle = states.length;
    this.registered = controller.registered;
    this.accept = controller.accept;
    this.controls = concurrentControls(controller);
    this.predecessors = this.controls.map(() => []);
    this.predecessors[0].push(this.idle);
    states.forEach((from, state) => {
      for (const target of targetsOf(from)) if (target !== "finish") this.predecessors[target].push(state);
    });
    this.successors = this.controls.map(() => []);
    this.predecessors.forEach((earlier, state) => earlier.forEach((from) => this.successors[from].push(state)));
  }

  /** The states of the same call that can come exactly `cycles` before `state`. */
  statesBefore(state: number, cycles: number): number[] {
    let states = [state];
    for (let cycle = 0; cycle < cycles; cycle++) states = this.oneBefore(states);
    return states;
  }

  /** For how many cycles a control signal is sure to have been steady in `state`. A decoded one may glitch on any edge. */
  signalAge(signal: NetId, state: number): number {
    // A signal of the accepting cycle may be an armed load, which passes a gate.
    if (!this.registered?.has(signal) || this.accept.has(signal)) return 1;
    const value = this.controls[state].get(signal);
    return this.cyclesSince(state, (earlier) => earlier === this.idle || this.controls[earlier].get(signal) !== value);
  }

  /** For how many cycles a register is sure to have held the value that it has in `state`. */
  registerAge(load: NetId, state: number): number {
    return Math.max(1, this.agesOf(load)[state]);
  }

  /** For how many cycles an input that the caller holds is sure to have been steady in `state`. */
  heldAge(state: number): number {
    return Math.max(1, this.agesOf(null)[state]);
  }

  /** Searches forwards from every load at once, since a value may be kept through thousands of states. */
  private agesOf(load: NetId | null): Int32Array {
    return obtain(this.ages, load, () => {
      const ages = new Int32Array(this.controls.length);
      const reached: number[] = [];
      const reach = (state: number, age: number): void => {
        if (ages[state] > 0) return;
        ages[state] = age;
        reached.push(state);
      };
      reach(this.idle, 1);
      this.controls.forEach((controls, state) => {
        if (load !== null && controls.get(load) === 1) for (const next of this.successors[state]) reach(next, 1);
      });
      for (const state of reached) for (const next of this.successors[state]) reach(next, ages[state] + 1);
      return ages;
    });
  }

  /** Searches backwards, breadth first. Anything may have changed on the edge into the idle state, if only by reset. */
  private cyclesSince(state: number, changes: (earlier: number) => boolean): number {
    const seen = new Set<number>();
    let states = [state];
    let cycles = 1;
    for (; states.length > 0 && !states.includes(this.idle); cycles++) {
      states = this.oneBefore(states).filter((earlier) => !seen.has(earlier));
      if (states.some(changes)) break;
      for (const earlier of states) seen.add(earlier);
    }
    return cycles;
  }

  private oneBefore(states: readonly number[]): number[] {
    return states.length === 1
      ? this.predecessors[states[0]]
      : unique(states.flatMap((state) => this.predecessors[state]));
  }
}
