// What stands beside the main process: combinational processes, concurrent assignments and a second register.
import { range } from "../../src/support/collections.js";
import { code, joined, type Sketch } from "../sketch.js";
import { bitsOf, conditionOf, type Scope, type Vector, vectorOf } from "./expressions.js";
import { statements } from "./statements.js";

/**
 * Each wire reads only earlier wires, so there is no loop. They are dealt to the processes at random, so a process may
 * well wait for itself or for one that waits for it.
 */
export function combinationalLogic(scope: Scope, wires: readonly Vector[]): Sketch[] {
  const { random } = scope;
  const bodies: Sketch[][] = [[], []];
  const concurrent: Sketch[] = [];
  wires.forEach((wire, at) => {
    const reading = { ...scope, vectors: [...scope.vectors, ...range(3).flatMap(() => wires.slice(0, at))] };
    const value = (): Sketch => vectorOf(reading, wire.signed, wire.width, 1);
    if (random.chance(0.3))
      concurrent.push(code`${wire.name} <= ${value()} when ${conditionOf(reading, 1)} else ${value()};`);
    else {
      const setting = { ...reading, targets: [wire], loops: [], isRolled: false, isMain: false };
      const start = random.chance(0.5)
        ? code`${wire.name} <= ${value()};`
        : code`if ${conditionOf(reading, 1)} then ${wire.name} <= ${value()}; else ${wire.name} <= ${value()}; end if;`;
      random.pick(bodies).unshift(code`${start}\n${statements(setting, 1)}`);
    }
  });
  const processOf = (body: Sketch[]): Sketch =>
    code`process (all)\n  variable fuel1 : natural;\nbegin\n${joined(body, "\n")}\nend process;`;
  return [...concurrent, ...bodies.filter((body) => body.length > 0).map(processOf)];
}

/** Its asynchronous reset, if it has one, comes from two bits of `input`. */
export function registerProcess(scope: Scope, register: Vector, input: Vector): Sketch {
  const { random } = scope;
  const body = statements({ ...scope, targets: [register], loops: [], isRolled: false, isMain: false }, 1);
  const reset = `${input.name}(${input.name}'left) = '1' and ${input.name}(${input.name}'right) = '1'`;
  const opening = random.chance(0.5)
    ? `if ${reset} then ${register.name} <= ${bitsOf(random, register.width)}; elsif`
    : "if";
  return code`process (clk, ${input.name})\n  variable fuel1 : natural;\nbegin\n${opening} rising_edge(clk) then\n${body}\nend if;\nend process;`;
}
