import type { Binding, BindingProblem, StoredValue } from "../bind/problem.js";
import { maxOf, unique } from "../support/collections.js";
import type { NetlistBuilder } from "./netlist-builder.js";
import type { Register } from "./netlist.js";
import { type NetId, netWire, sameBit } from "./wire.js";

/** A register whose output exists, so that others can be wired to it. */
interface DeclaredRegister {
  /** Its name without the suffix, for the signals around it. */
  readonly stem: string;
  readonly output: NetId;
  /** Shows what it will hold after the coming edge, where an overlapping round needs that. */
  readonly next: NetId | null;
  readonly values: readonly StoredValue[];
}

/** A register is named after the first value that it holds. */
export function declareRegisters(
  builder: NetlistBuilder,
  problem: BindingProblem,
  binding: Binding,
): DeclaredRegister[] {
  const taken = new Set<string>();
  return binding.registers.map((indices) => {
    const values = indices.map((index) => problem.values[index]);
    let stem = values.map(({ name }) => name).find((name) => !taken.has(name)) ?? values[0].name;
    for (let copy = 2; taken.has(stem); copy++) stem = `${values[0].name}_${copy}`;
    taken.add(stem);
    const width = maxOf(values, (value) => value.width);
    const output = builder.addNet(`${stem}_reg`, width, "value", indices);
    const next = values.some(({ forwarded }) => forwarded)
      ? builder.addNet(`${stem}_next`, width, "next", indices)
      : null;
    return { stem, values, output, next };
  });
}

export function connectRegister(builder: NetlistBuilder, { stem, output, next, values }: DeclaredRegister): Register {
  const { name, width } = builder.nets[output];
  const own = netWire(output, width);
  // A copy between two values of one register needs no hardware.
  const demands = values
    .flatMap(({ transfers }) => transfers)
    .map(({ at, flow }) => ({ wire: builder.wireOf(flow), moments: [at] }))
    .filter(({ wire }) => !wire.every((bit, index) => sameBit(bit, own[index])));
  const input = demands.length > 0 ? builder.steer(stem, width, demands) : own;
  const load = builder.addSignal(`${stem}_load`);
  builder.drive(
    load,
    1,
    demands.flatMap(({ moments }) => moments),
  );
  if (next !== null)
    builder.multiplexers.push({ name: builder.nets[next].name, output: next, select: load, inputs: [own, input] });
  const reset = values.find((value) => value.reset !== null)?.reset ?? null;
  return { name, output, input, load, reset, values: unique(values.map((value) => value.name)) };
}
