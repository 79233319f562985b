// Cuts each operation, variable and memory word down to the low bits that something depends on, so that a sum computed
// as `int` and stored in a byte gets an 8-bit adder. The bits above may then hold anything. Unused low bits stay,
// because carries pass through them.
import { type Behavior, isAccess, isWiring } from "../../../ir/behavior.js";
import type { IntType } from "../../../ir/types.js";
import { analyzeDemand } from "../analysis/demand.js";
import { rewriteBlocks } from "../editor.js";
import { retypeMemory, retypeVariable } from "../retype.js";

function cut({ signed }: IntType, bits: number): IntType {
  return { width: Math.max(1, bits), signed };
}

export function narrowToDemand(behavior: Behavior): Behavior {
  const demand = analyzeDemand(behavior);
  const variables = behavior.variables.map((variable, at) =>
    retypeVariable(variable, cut(variable.type, demand.variables[at])),
  );
  const memories = behavior.memories.map((memory, at) => retypeMemory(memory, cut(memory.type, demand.memories[at])));
  return rewriteBlocks(
    { ...behavior, variables, memories },
    (_, block) => (node, editor, index) =>
      isWiring(node) || isAccess(node)
        ? undefined
        : editor.compute(node.kind, node.args, cut(node.type, demand.nodes[block][index])),
  );
}
