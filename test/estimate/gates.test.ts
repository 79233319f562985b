import { describe, expect, test } from "vitest";
import { type UnitPlan, multiplexerCircuit, unitCircuit } from "../../src/characterize/circuits.js";
import { GateGraph, HIGH, LOW, type Literal, gateOf, not } from "../../src/estimate/gates/graph.js";
import { lowerNetlist } from "../../src/estimate/gates/lower.js";
import { Sweeper } from "../../src/estimate/gates/sweeper.js";
import type { Fabric } from "../../src/library/area-model.js";
import type { Netlist } from "../../src/rtl/netlist.js";
import { range } from "../../src/support/collections.js";
import { Random } from "../../src/support/random.js";

/** What the output settles to while the ports after the load signal are held at `values`. */
function settled(netlist: Netlist, fabric: Fabric, values: readonly bigint[]) {
  const { graph, roots } = lowerNetlist(netlist, fabric);
  const bits = netlist.inputs
    .slice(1)
    .flatMap(({ type }, at) => range(type.width).map((bit) => (values[at] >> BigInt(bit)) & 1n));
  // The constant, the reset and the load signal come before the other ports.
  const known = new Map([0n, 0n, 1n, ...bits].map((bit, gate) => [gate, Number(bit)]));
  const valueOf = (literal: Literal): number => {
    const at = gateOf(literal);
    if (!known.has(at)) {
      const gate = graph.gates[at];
      // While a flip-flop loads, the value that it would hold does not matter.
      if (gate.kind === "flop") known.set(at, 0);
      const [a, b, c] = [gate.a, gate.b, gate.c].map(valueOf);
      const majority = (a + b + c) >> 1;
      const results = {
        source: 0,
        flop: a,
        and: a & b,
        xor: a ^ b,
        mux: a ? b : c,
        sum: a ^ b ^ c,
        carry: majority,
        majority,
      };
      known.set(at, results[gate.kind]);
    }
    return Number(known.get(at)) ^ (literal & 1);
  };
  const output = roots.slice(-netlist.outputs[0].type.width);
  return output.reduceRight((high, bit) => (high << 1n) | BigInt(valueOf(bit)), 0n);
}

const WIDTH = 7;
const plain = { name: "unit" };
const CASES: [string, Omit<UnitPlan, "width">, (a: bigint, b: bigint) => bigint][] = [
  ["add", { module: plain, kinds: ["add"] }, (a, b) => a + b],
  ["Kogge-Stone add", { module: { ...plain, architecture: "kogge-stone" }, kinds: ["add"] }, (a, b) => a + b],
  ["sub", { module: plain, kinds: ["sub"] }, (a, b) => a - b],
  ["neg", { module: plain, kinds: ["neg"] }, (a) => -a],
  ["mul", { module: plain, kinds: ["mul"] }, (a, b) => a * b],
  ["pipelined mul", { module: plain, kinds: ["mul"], stages: 3 }, (a, b) => a * b],
  ["div", { module: plain, kinds: ["div"] }, (a, b) => (b === 0n ? 0n : a / b)],
  ["rem", { module: plain, kinds: ["rem"] }, (a, b) => (b === 0n ? a : a % b)],
  ["shl", { module: plain, kinds: ["shl"] }, (a, b) => a << (b & 7n)],
  ["shr", { module: plain, kinds: ["shr"] }, (a, b) => a >> (b & 7n)],
  ["le", { module: plain, kinds: ["le"] }, (a, b) => BigInt(a <= b)],
  ["ne", { module: plain, kinds: ["ne"] }, (a, b) => BigInt(a !== b)],
];

describe.each(["cells", "lut4"] as const)("the gates for %s", (fabric) => {
  test.each(CASES)("compute %s", (_name, plan, expected) => {
    const random = new Random(1);
    for (const signed of [false, true]) {
      const netlist = unitCircuit({ ...plan, width: WIDTH, signed });
      const draw = () => (signed ? BigInt.asIntN(WIDTH, random.bits(WIDTH)) : random.bits(WIDTH));
      for (const [a, b] of [[5n, 5n], [5n, 0n], ...range(12).map(() => [draw(), draw()])]) {
        expect(settled(netlist, fabric, [a, b])).toBe(BigInt.asUintN(netlist.outputs[0].type.width, expected(a, b)));
      }
    }
  });

  test("follow a unit's select", () => {
    const netlist = unitCircuit({ module: plain, kinds: ["add", "sub", "lt"], width: WIDTH });
    expect([0n, 1n, 2n].map((code) => settled(netlist, fabric, [9n, 20n, code]))).toEqual([29n, 117n, 1n]);
  });

  test("pass a multiplexer's data", () => {
    expect(settled(multiplexerCircuit(5, WIDTH), fabric, [77n, 3n])).toBe(77n);
    expect([8n, 0n].map((lines) => settled(multiplexerCircuit(5, WIDTH, true), fabric, [77n, lines]))).toEqual([
      77n,
      0n,
    ]);
  });
});

test("constants fold and equal gates are shared", () => {
  const graph = new GateGraph("lut4");
  const [a, b] = [graph.fresh("source"), graph.fresh("source")];
  expect([graph.and(a, not(a)), graph.or(a, HIGH), graph.xor(a, a), graph.mux(b, a, a)]).toEqual([LOW, HIGH, LOW, a]);
  expect(graph.majority(a, LOW, b)).toBe(graph.and(b, a));
  expect(graph.xor(not(a), b)).toBe(not(graph.xor(b, a)));
});

test("simulation finds the gates that are constant or repeat another", () => {
  const graph = new GateGraph("lut4");
  const gates = new Sweeper(graph);
  const [a, b, select] = range(3).map(() => graph.fresh("source"));
  const [chosen, other] = [gates.and(a, select), gates.and(b, not(select))];
  expect(gates.majority(chosen, other, LOW)).toBe(LOW);
  expect(gates.xor(gates.xor(a, b), not(b))).toBe(not(a));
  expect(gates.and(chosen, b)).toBe(graph.and(chosen, b));
});
