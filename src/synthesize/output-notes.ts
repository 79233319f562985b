// A design without outputs, or with one that never changes, is seldom what its author meant.
import { type Source, unitsOf } from "../frontend/source.js";
import type { Behavior, Node, Port } from "../ir/behavior.js";
import { analyzeLiveness } from "../ir/liveness.js";
import { wrap } from "../ir/types.js";
import { groupBy } from "../support/collections.js";
import { normalizeText } from "../support/decode.js";
import { type Diagnostic, diagnostic, type SourceLocation } from "../support/errors.js";
import { locatorOf } from "../support/json.js";

/** Comments and strings are matched too, so that no word in them is. */
const WORDS = { c: /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|\w+/g, vhdl: /--.*|"[^"\n]*"|\w+/g };

/**
 * Finds where a port is declared, which the IR does not say. That is nearly always the first mention of its name after
 * that of the top function or entity. For any other name, it gives the place of the top.
 */
function declarationFinder(source: Source, top: string): (port?: string) => SourceLocation {
  const leadOf = (name: string): string => /\w+/.exec(name)?.[0] ?? name;
  const topWord = leadOf(top);
  for (const { name: file, content } of [...unitsOf(source), ...(source.includes ?? [])]) {
    const text = normalizeText(content, file);
    const offsets = new Map<string, number>();
    for (const { 0: word, index } of text.matchAll(WORDS[source.language === "c" ? "c" : "vhdl"]))
      if (offsets.size > 0 ? !offsets.has(word) : word === topWord) offsets.set(word, index);
    const start = offsets.get(topWord);
    if (start === undefined) continue;
    offsets.delete("return");
    const locate = locatorOf(text, file);
    return (port = top) => locate(offsets.get(leadOf(port)) ?? start);
  }
  return () => ({ file: source.file, line: 1, column: 1 });
}

function constantOutputs(behavior: Behavior): { port: Port; value: bigint; isWritten: boolean }[] {
  const written = groupBy(
    behavior.blocks.flatMap(({ nodes, writes }) =>
      writes.map(({ variable, value }) => ({ variable, node: nodes[value] })),
    ),
    ({ variable }) => variable,
  );
  const inputs = new Set(behavior.inputs.map(({ variable }) => variable));
  const suspects = behavior.outputs.filter(({ variable }) =>
    (written.get(variable) ?? []).every(({ node }) => node.kind === "const"),
  );
  if (suspects.length === 0) return [];
  const [unassigned] = analyzeLiveness(behavior).liveIn;
  return suspects.flatMap((port) => {
    const { type, initial } = behavior.variables[port.variable];
    const values = (written.get(port.variable) ?? []).flatMap(({ node }) => (node.kind === "const" ? node.value : []));
    if (unassigned.has(port.variable)) {
      if (inputs.has(port.variable)) return [];
      values.push(initial);
    }
    const seen = new Set(values.map((value) => wrap(wrap(value, type), port.type)));
    return seen.size === 1 ? [{ port, value: [...seen][0], isWritten: written.has(port.variable) }] : [];
  });
}

function hasOutputs({ outputs, memories, blocks }: Behavior): boolean {
  const writesOut = (node: Node): boolean => node.kind === "store" && memories[node.memory].external;
  return outputs.length > 0 || blocks.some(({ nodes }) => nodes.some(writesOut));
}

/** For a behaviour in C or VHDL that has been optimised. */
export function outputNotes(source: Source, behavior: Behavior): Diagnostic[] {
  const { name } = behavior;
  if (!hasOutputs(behavior)) {
    const advice = source.language === "c" ? "return a value, or write through a parameter" : "give it an output port";
    const message = `'${name}' has no outputs, so its hardware has no effect; ${advice}`;
    return [diagnostic("no-outputs", message, declarationFinder(source, name)())];
  }
  const constants = constantOutputs(behavior);
  if (constants.length === 0) return [];
  const placeOf = declarationFinder(source, name);
  return constants.map(({ port, value, isWritten }) =>
    diagnostic(
      "constant-output",
      `the output '${port.name}' of '${name}' is constant: ${isWritten ? "" : "nothing writes it, so "}it is always ${value}`,
      placeOf(port.name),
    ),
  );
}
