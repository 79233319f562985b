// Turns the steps that the emitter writes for a unit into gates.
import type { Primitive, Step } from "../../emit/logic/logic.js";
import type { UnitLogic } from "../../emit/logic/unit-logic.js";
import { COMPARISONS } from "../../ir/behavior.js";
import type { LogicRole } from "../../library/area-model.js";
import type { Unit } from "../../rtl/netlist.js";
import { range } from "../../support/collections.js";
import type { Circuit } from "./circuit.js";
import { type GateGraph, HIGH, LOW, type Literal, type Word, not } from "./graph.js";
import { Signals } from "./signals.js";
import { constantWord } from "./words.js";

type Computation = Extract<Step, { kind: "compute" }>;

const ROLES: Record<Primitive, LogicRole> = {
  add: "adder",
  sub: "subtractor",
  neg: "subtractor",
  mul: "multiplier",
  divide: "divider",
  and: "bitwise",
  or: "bitwise",
  xor: "bitwise",
  not: "bitwise",
  shl: "shifter",
  shr: "shifter",
  eq: "equality",
  lt: "comparator",
  select: "twoWay",
};

function compute(circuit: Circuit, { primitive, signed }: Computation, args: readonly Word[], width: number): Word {
  const { graph, words } = circuit;
  const [a, b, c] = args;
  switch (primitive) {
    case "add":
      // Where only a carry is added, the second operand is that bit.
      return b.length < width ? words.add(a, constantWord(0n, width), b[0]) : words.add(a, b, args.at(2)?.[0]);
    case "sub":
      return words.subtract(a, b);
    case "neg":
      return words.subtract(constantWord(0n, width), a);
    case "mul": {
      const [first, second = constantWord(0n, width)] = words.productRows(a, b, signed, width);
      return circuit.within(graph.origin.component, "productAdder", () => words.add(first, second));
    }
    case "divide":
      return words.divide(a, b);
    case "and":
    case "or":
    case "xor":
      return a.map((bit, at) => graph[primitive](bit, b[at]));
    case "not":
      return a.map(not);
    case "shl":
      return words.shift(a, b, 1, LOW);
    case "shr":
      return words.shift(a, b, -1, signed ? a[a.length - 1] : LOW);
    case "eq":
      return [words.equal(a, b)];
    case "lt":
      return [words.less(a, b, signed)];
    case "select":
      return words.select(a[0], b, c);
  }
}

/** Whether `select` holds one of some distinct codes. Bits that do not decide it drop out, as they do in synthesis. */
function isAmong(graph: GateGraph, select: Word, codes: readonly number[]): Literal {
  if (codes.length === 0) return LOW;
  if (codes.length === 2 ** select.length) return HIGH;
  const given = (low: number): Literal =>
    isAmong(
      graph,
      select.slice(1),
      codes.filter((code) => (code & 1) === low).map((code) => code >> 1),
    );
  return graph.mux(select[0], given(1), given(0));
}

/** A `case` statement, whose last branch takes every code that the others leave. */
export function lowerChoice(
  circuit: Circuit,
  component: number,
  select: Word,
  cases: readonly { readonly codes: readonly number[]; readonly value: Word }[],
): Word {
  const { graph, words } = circuit;
  const conditions = circuit.within(component, "control", () => {
    const named = cases.slice(0, -1).map(({ codes }) => codes);
    const taken = new Set(named.flat());
    const others = range(2 ** select.length).filter((code) => !taken.has(code));
    return [...named, others].map((codes) => isAmong(graph, select, codes));
  });
  const values = cases.map(({ value }) => value);
  return circuit.within(component, cases.length > 2 ? "multiway" : "twoWay", () => words.choose(conditions, values));
}

function roleOf({ module }: Unit, { primitive }: Computation): LogicRole {
  return module.architecture ? "fastAdder" : ROLES[primitive];
}

function lowerStep(circuit: Circuit, component: number, unit: Unit, inner: Signals, step: Step, width: number): Word {
  if (step.kind === "copy") return inner.wire(step.value);
  if (step.kind === "choice") {
    const cases = step.cases.map(({ codes, value }) => ({ codes, value: inner.wire(value) }));
    return lowerChoice(circuit, component, inner.net(step.select), cases);
  }
  const args = step.args.map((arg) => inner.wire(arg));
  return circuit.within(component, roleOf(unit, step), () => compute(circuit, step, args, width));
}

/** Comparisons that share an adder read only its top bit. */
function lowerSign(circuit: Circuit, component: number, [a, b, [carry]]: readonly Word[]): Word {
  return circuit.within(component, "comparator", () => a.map(() => LOW).with(-1, circuit.words.signOfSum(a, b, carry)));
}

export function lowerUnit(circuit: Circuit, component: number, outer: Signals, unit: Unit, logic: UnitLogic): void {
  const { operands, select, timing } = unit;
  const { signals, steps, registers, result } = logic;
  const inner = new Signals();
  operands.forEach(({ value }, at) => inner.define(at, () => outer.wire(value)));
  if (select !== null) inner.define(operands.length, () => outer.net(select));
  if (timing.style === "sequential") {
    // The signals of the two phases follow the output.
    const first = signals.indexOf(logic.output) + 1;
    [timing.load, timing.advance].forEach((net, at) => inner.define(first + at, () => outer.net(net)));
  }
  const onlyCompares = circuit.graph.fabric === "cells" && unit.kinds.every((kind) => COMPARISONS.has(kind));
  const built = (step: Step): Word =>
    onlyCompares && step.kind === "compute" && step.primitive === "add"
      ? lowerSign(
          circuit,
          component,
          step.args.map((arg) => inner.wire(arg)),
        )
      : lowerStep(circuit, component, unit, inner, step, signals[step.target].width);
  for (const step of steps) inner.define(step.target, () => built(step));
  for (const step of registers) {
    const held = circuit.register(component, signals[step.target].width, null, () => ({ input: built(step) }));
    inner.define(step.target, held);
  }
  outer.define(unit.output, () => inner.wire(result));
}
