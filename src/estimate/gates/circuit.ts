// A design as gates and flip-flops, while it is being built.
import type { AreaFeature, Fabric, LogicRole } from "../../library/area-model.js";
import { obtain, range } from "../../support/collections.js";
import { GateGraph, HIGH, LOW, type Literal, type Word, gateOf, isConstant } from "./graph.js";
import { Signals } from "./signals.js";
import { WordBuilder } from "./words.js";

/** By the order in which flip-flops are made: the constant or the earlier flip-flop that stands for one. */
export type Redundancies = Map<number, { readonly constant: Literal } | { readonly twin: number }>;

export interface Loading {
  readonly input: Word;
  readonly enable?: Literal;
  /** Synthesis is told to keep each flip-flop, even one that repeats another. */
  readonly isKept?: boolean;
}

/** Something too regular to be worth its gates, counted in bulk. */
export interface Bulk {
  readonly component: number;
  readonly feature: AreaFeature;
  readonly amount: number;
}

/** A memory that is not made of gates. */
export interface Macro {
  readonly component: number;
  /** The address comes first. */
  readonly pins: Word;
  readonly word: Word;
}

/** A flip-flop as the design describes it, whatever gates the fabric needs for that. */
interface Flop {
  readonly output: Literal;
  readonly initial: Literal | undefined;
  input: Literal;
  enable: Literal;
  isKept: boolean;
}

export class Circuit {
  readonly graph: GateGraph;
  readonly words: WordBuilder;
  readonly reset: Literal;
  /** What leaves the design or enters a block memory. */
  readonly roots: Literal[] = [];
  readonly bulk: Bulk[] = [];
  readonly macros: Macro[] = [];
  /** The nets of the netlist. */
  readonly signals = new Signals();
  private readonly flops: Flop[] = [];
  private readonly connections: (() => void)[] = [];

  constructor(
    fabric: Fabric,
    private readonly redundant: Redundancies,
  ) {
    this.graph = new GateGraph(fabric);
    this.words = new WordBuilder(this.graph);
    this.reset = this.graph.fresh("source");
  }

  /** Counts the gates that `build` makes as this component's, in this role. */
  within<T>(component: number, role: LogicRole, build: () => T): T {
    const outer = this.graph.origin;
    this.graph.origin = { component, role };
    const built = build();
    this.graph.origin = outer;
    return built;
  }

  port(width: number): Word {
    return range(width).map(() => this.graph.fresh("source"));
  }

  /** `loading` is asked later, so that it may read the register. `initial` is its value after reset, if it has one. */
  register(component: number, width: number, initial: Word | null, loading: (held: Word) => Loading): Word {
    const first = this.flops.length;
    const held = this.within(component, "control", () => range(width).map((at) => this.flop(initial?.[at])));
    this.later(component, () => {
      const { input, enable = HIGH, isKept = false } = loading(held);
      if (this.graph.fabric === "cells") this.graph.origin = { component, role: "hold" };
      held.forEach((_, at) => {
        if (!this.redundant.has(first + at))
          this.connect(Object.assign(this.flops[first + at], { input: input[at], enable, isKept }));
      });
    });
    return held;
  }

  /** Puts off building until every net is defined. */
  later(component: number, build: () => void): void {
    this.connections.push(() => this.within(component, "control", build));
  }

  /** Builds what was put off. Returns whether that showed more flip-flops to be constant or twins. */
  complete(): boolean {
    for (const connect of this.connections) connect();
    const known = this.redundant.size;
    const firstAlike = new Map<number, number[]>();
    this.flops.forEach(({ input, enable, initial, isKept }, at) => {
      if (this.redundant.has(at) || isKept) return;
      if (isConstant(input) && (initial ?? input) === input) return void this.redundant.set(at, { constant: input });
      const alike = obtain(firstAlike, input, () => []);
      const twin = alike.find((other) => this.flops[other].enable === enable && this.flops[other].initial === initial);
      if (twin === undefined) alike.push(at);
      else this.redundant.set(at, { twin });
    });
    return this.redundant.size > known;
  }

  /** A standard cell has neither enable nor reset. An FPGA's flip-flop has both, but resets only while it is enabled. */
  private connect({ output, initial, input, enable }: Flop): void {
    const { graph, reset } = this;
    const gate = graph.gates[gateOf(output)];
    if (graph.fabric === "cells") {
      const loaded = graph.mux(enable, input, output);
      gate.a = initial === undefined ? loaded : graph.mux(reset, initial, loaded);
      gate.b = HIGH;
    } else {
      gate.a = input;
      gate.b = initial === undefined ? enable : graph.or(enable, reset);
      gate.c = initial === undefined ? LOW : reset;
    }
  }

  private flop(initial: Literal | undefined): Literal {
    const known = this.redundant.get(this.flops.length);
    const standIn = known && ("twin" in known ? this.flops[known.twin].output : known.constant);
    const output = standIn ?? this.graph.fresh("flop");
    this.flops.push({ output, initial, input: LOW, enable: HIGH, isKept: false });
    return output;
  }
}
