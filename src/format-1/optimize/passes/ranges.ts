// Gives each operation, operand, variable and memory word the narrowest type that holds every value it can take, so
// that a product of two 16-bit numbers gets a 16 by 16 multiplier and a counter to 7 gets three bits. Values do not
// change. Ranges know nothing of how variables relate, so a sum over a loop keeps its declared width.
import { type Behavior, isAccess, isWiring } from "../../../ir/behavior.js";
import { analyzeLiveness } from "../../../ir/liveness.js";
import type { IntType } from "../../../ir/types.js";
import { anyOf, exactly, type Fact, join, narrowed, wrapFact } from "../analysis/fact.js";
import { analyzeValues, initialContents } from "../analysis/values.js";
import { type Rewrite, rewriteBlocks } from "../editor.js";
import { retypeMemory, retypeVariable } from "../retype.js";

type Facts = ReturnType<typeof analyzeValues>;

function narrowStorage(behavior: Behavior, facts: Facts): Behavior {
  const { variables, memories, blocks } = behavior;
  const { persistent } = analyzeLiveness(behavior);
  const held = variables.map(({ initial }, at): Fact[] => (persistent.has(at) ? [exactly(initial)] : []));
  const words = memories.map((memory) => [initialContents(memory)]);
  for (const { variable, type } of behavior.inputs) held[variable].push(anyOf(type));
  blocks.forEach(({ nodes, writes }, block) => {
    const known = facts[block];
    if (!known) return;
    for (const { variable, value } of writes) held[variable].push(known[value]);
    for (const node of nodes) if (node.kind === "store") words[node.memory].push(known[node.args[1]]);
  });
  const typeFor = (type: IntType, values: readonly Fact[]): IntType =>
    values.length === 0 ? type : narrowed(type, values.map((fact) => wrapFact(fact, type)).reduce(join));
  return {
    ...behavior,
    variables: variables.map((variable, at) => retypeVariable(variable, typeFor(variable.type, held[at]))),
    memories: memories.map((memory, at) => retypeMemory(memory, typeFor(memory.type, words[at]))),
  };
}

export function narrowToRanges(behavior: Behavior): Behavior {
  const facts = analyzeValues(behavior);
  return rewriteBlocks(narrowStorage(behavior, facts), ({ nodes }, block): Rewrite | undefined => {
    const known = facts[block];
    if (!known) return undefined;
    return (node, editor, index) => {
      if (isWiring(node) || isAccess(node)) return undefined;
      const operands = nodes[index].args.map((old, at) => {
        const value = editor.unwidened(node.args[at]);
        return editor.cast(value, narrowed(editor.typeOf(value), known[old]));
      });
      return editor.compute(node.kind, operands, narrowed(node.type, known[index]));
    };
  });
}
