// Turns an internal array whose every access has a constant address, as unrolling leaves them, into one variable for
// each word that is used. The words then need no port and no order among their accesses, but each is a register.
import { type Behavior, isAccess, type Variable } from "../../../ir/behavior.js";
import { tidy } from "../../../ir/tidy.js";
import { indexWidth } from "../../../ir/types.js";
import { obtain } from "../../../support/collections.js";
import { rewriteBlocks } from "../editor.js";

export function splitArrays(behavior: Behavior): Behavior {
  const { memories } = behavior;
  const splits = memories.map(({ external }) => !external);
  for (const { nodes } of behavior.blocks) {
    for (const node of nodes) if (isAccess(node) && nodes[node.args[0]].kind !== "const") splits[node.memory] = false;
  }
  if (!splits.includes(true)) return behavior;

  const variables: Variable[] = [...behavior.variables];
  const words = new Map<string, number>();
  return tidy(
    rewriteBlocks({ ...behavior, variables }, () => (node, editor) => {
      if (!isAccess(node) || !splits[node.memory]) return undefined;
      const { name, type, size, initial } = memories[node.memory];
      const [address, value, enable] = node.args;
      const at = Number(BigInt.asUintN(indexWidth(size), editor.constantOf(address) ?? 0n));
      if (at >= size) return editor.constant(0n);
      const word = obtain(
        words,
        `${node.memory} ${at}`,
        () => variables.push({ name: `${name}_${at}`, type, initial: initial[at] ?? 0n }) - 1,
      );
      if (node.kind === "store") editor.write(word, editor.compute("select", [enable, value, editor.read(word)], type));
      return editor.read(word);
    }),
  );
}
