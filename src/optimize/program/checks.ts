// Reports what the hardware cannot do, now that constants have shown what it must do.
import { type Behavior, type Block, type Memory, type Node, successorsOf } from "../../ir/behavior.js";
import { NO_FLOATS } from "../../ir/floats.js";
import { isPlain, type ProgramNode } from "../../ir/program.js";
import { CstepError, type Diagnostic, diagnostic, inputError } from "../../support/errors.js";
import { analyzeDemand } from "../analysis/demand.js";
import type { Linked, LinkedBlock } from "./link.js";

/** Each takes a search of the graph. */
const MOST_FAULTS = 20;

/** With its enabling bit. */
function faultOf(node: ProgramNode, nodes: readonly ProgramNode[]): [Diagnostic, ProgramNode] | undefined {
  const [first, second] = node.args.map((arg) => nodes[arg]);
  if (node.kind === "fault") return [diagnostic(node.code, node.message, node.location), first];
  // A pointer with several targets may well be out of the bounds of those that it does not have.
  if (node.kind !== "check" || first.kind !== "const" || second.kind !== "const") return undefined;
  return [diagnostic("index-out-of-bounds", `index ${first.value} is outside ${node.subject}`, node.location), second];
}

function canAvoid(blocks: readonly LinkedBlock[], avoided: number): boolean {
  const reached = new Set(avoided === 0 ? [] : [0]);
  for (const at of reached) {
    if (blocks[at].exit.kind === "return") return true;
    for (const next of successorsOf(blocks[at].exit)) if (next !== avoided) reached.add(next);
  }
  return false;
}

export function checkRefusals({ blocks }: Linked): void {
  for (const { nodes } of blocks)
    for (const node of nodes) if (node.kind === "refusal") throw inputError(node.code, node.message, node.location);
}

/** An access that must fail is an error if every call makes it, and otherwise gets a note. `causes` may say why a pointer is null. */
export function checkAccesses({ blocks }: Linked, causes: readonly Diagnostic[]): Diagnostic[] {
  const faults = blocks.flatMap(({ nodes }, block) =>
    nodes.flatMap((node) => {
      const found = node.kind === "check" || node.kind === "fault" ? faultOf(node, nodes) : undefined;
      return found ? [{ fault: found[0], block, isGuarded: found[1].kind !== "const" }] : [];
    }),
  );
  const certain = faults
    .filter(({ isGuarded }) => !isGuarded)
    .slice(0, MOST_FAULTS)
    .find(({ block }) => !canAvoid(blocks, block))?.fault;
  if (certain) throw new CstepError("input", [certain, ...(certain.code === "null-pointer" ? causes : [])]);
  return faults.map(({ fault }) => ({ ...fault, message: `${fault.message}, if this is ever reached` }));
}

export function withNodes(
  blocks: readonly LinkedBlock[],
  replace: (node: Exclude<ProgramNode, Node>) => Node,
): Block[] {
  return blocks.map((block) => ({
    ...block,
    nodes: block.nodes.map((node) => (isPlain(node) ? node : replace(node))),
  }));
}

export function zero({ type }: ProgramNode): Node {
  return { kind: "const", type, args: [], value: 0n };
}

/** A node of which the analyses know nothing. Its memory is added to `memories`. */
export function unknownValue({ type }: Pick<Node, "type">, memories: Memory[]): Node {
  return {
    kind: "load",
    type,
    args: [],
    memory: memories.push({ name: "", type, size: 1, initial: [], external: true }) - 1,
  };
}

/** Refuses floating point that an output depends on. */
export function checkFloats(
  name: string,
  { blocks, variables, outputs, memories: own }: Linked & Pick<Behavior, "outputs" | "memories">,
): void {
  if (!blocks.some(({ nodes }) => nodes.some(({ kind }) => kind === "float"))) return;
  const memories: Memory[] = [...own];
  const behavior: Behavior = {
    name,
    inputs: [],
    outputs,
    variables,
    memories,
    blocks: withNodes(blocks, (node) => (node.kind === "float" ? unknownValue(node, memories) : zero(node))),
  };
  const demand = analyzeDemand(behavior).nodes;
  blocks.forEach(({ nodes }, block) => {
    let at = nodes.findIndex(({ kind }, index) => kind === "float" && demand[block][index] > 0);
    if (at < 0) return;
    // The first floating operation on the way is the one to rewrite.
    for (let inner; (inner = nodes[at].args.find((arg) => nodes[arg].kind === "float")) !== undefined;) at = inner;
    throw inputError("unsupported-float", NO_FLOATS, nodes[at].location);
  });
}
