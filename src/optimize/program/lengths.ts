// Gives each pointer parameter that is used as an array its length: as stated, or else as far as its accesses can reach.
import { LIMITS } from "../../frontend/limits.js";
import type { Behavior, Memory, Node } from "../../ir/behavior.js";
import type { Program, ProgramNode, ProgramObject } from "../../ir/program.js";
import { arrayShape, scalarCount } from "../../ir/shape.js";
import { tidy } from "../../ir/tidy.js";
import { maxOf, obtain } from "../../support/collections.js";
import { type Diagnostic, diagnostic, inputError } from "../../support/errors.js";
import { analyzeStored } from "../analysis/extents.js";
import { unknownValue, withNodes, zero } from "./checks.js";
import type { Linked } from "./link.js";
import { INDEX } from "./pointers.js";

/** Lowers a program whose accesses of some objects keep their checks. */
export type Probe = (program: Program, probed: ReadonlySet<number>) => Linked & Pick<Behavior, "memories" | "inputs">;

function mostElements({ shape }: ProgramObject): number {
  return Math.floor(LIMITS.words.most / Math.max(1, scalarCount(shape)));
}

function withLengths(program: Program, lengths: ReadonlyMap<number, number>): Program {
  const objects = program.objects.map((object, at) => {
    const length = lengths.get(at);
    return {
      ...object,
      unsized: undefined,
      shape: length === undefined ? object.shape : arrayShape(object.shape, length),
    };
  });
  return { ...program, objects };
}

/** Each check becomes a store of its index, in a memory of its own. */
function inferLengths(
  program: Program,
  given: ReadonlyMap<number, number>,
  unknown: readonly number[],
  probe: Probe,
): Map<number, number> {
  const { name, objects } = program;
  const widest = new Map(unknown.map((object) => [object, mostElements(objects[object])]));
  const linked = probe(withLengths(program, new Map([...given, ...widest])), new Set(unknown));
  const memories: Memory[] = [...linked.memories];
  const checks = new Map<ProgramNode, number>();
  const blocks = withNodes(linked.blocks, (node): Node => {
    if (node.kind === "float") return unknownValue(node, memories);
    if (node.kind !== "check" || node.probe === undefined) return zero(node);
    const memory = obtain(
      checks,
      node,
      () => memories.push({ name, type: INDEX, size: 1, initial: [], external: true }) - 1,
    );
    return { kind: "store", type: INDEX, args: [node.args[1], ...node.args], memory };
  });
  const behavior = tidy({ name, inputs: linked.inputs, outputs: [], variables: linked.variables, memories, blocks });
  // External memories all stay, and these are the last of them.
  const moved = behavior.memories.length - memories.length;
  const stored = analyzeStored(behavior, new Set([...checks.values()].map((memory) => memory + moved)));
  return new Map(
    [...widest].map(([object, most]) => [
      object,
      maxOf(
        checks,
        ([check, memory]) => {
          const fact = stored.get(memory + moved);
          if (check.kind !== "check" || check.probe !== object || !fact) return 1;
          if (fact.low >= 0n && fact.high < check.length)
            return Math.floor(Number(fact.high) / (check.length / most)) + 1;
          const { name: pointer } = objects[object];
          const message =
            fact.high < 0n
              ? `'${pointer}': this access lies before its first element; pass the start of the array`
              : `'${pointer}': nothing bounds this access, so the pointer needs a length; give --length ${pointer}=N, or '#pragma HLS interface port=${pointer} depth=N', or declare it as '${pointer}[N]'`;
          throw inputError("unsupported-unsized-pointer", message, check.location);
        },
        1,
      ),
    ]),
  );
}

/** `exceeded` are the objects beyond whose first element a pointer may move. The others stay single. */
export function sizePointers(
  program: Program,
  exceeded: ReadonlySet<number>,
  probe: Probe,
  notes: Diagnostic[],
): Program {
  const { objects } = program;
  const lengths = new Map<number, number>();
  const unknown: number[] = [];
  objects.forEach((object, at) => {
    const { name, unsized } = object;
    if (!unsized) return;
    const { elements = 0, pragma } = unsized.length ?? {};
    const note = (reason: string): unknown =>
      notes.push(diagnostic("ignored-pragma", `the depth of '#pragma interface' has no effect: ${reason}`, pragma));
    const isArray = unsized.isArray || exceeded.has(at);
    if (elements > mostElements(object)) note(`'${name}' can have at most ${mostElements(object)} elements`);
    else if (isArray && elements > 0) lengths.set(at, elements);
    else if (elements > 1) note(`only the first element of '${name}' is used, so it is no array`);
    if (isArray && !lengths.has(at)) unknown.push(at);
  });
  for (const [at, length] of unknown.length > 0 ? inferLengths(program, lengths, unknown, probe) : []) {
    const { name, unsized, location } = objects[at];
    if (length === 1 && !unsized?.isArray) continue;
    lengths.set(at, length);
    notes.push(
      diagnostic(
        "inferred-length",
        `'${name}' is taken as an array of length ${length}, since no access can go further`,
        location,
      ),
    );
  }
  return withLengths(program, lengths);
}
