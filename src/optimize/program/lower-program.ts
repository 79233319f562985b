// From a program to a behaviour: the passes of this folder, in order.
import type { Behavior, Port } from "../../ir/behavior.js";
import { analyzeLiveness } from "../../ir/liveness.js";
import type { Program } from "../../ir/program.js";
import { tidy } from "../../ir/tidy.js";
import { validateBehavior } from "../../ir/validate.js";
import type { Diagnostic } from "../../support/errors.js";
import { Parts } from "../analysis/parts.js";
import type { PointsTo } from "../analysis/points-to.js";
import { expandBulk } from "./bulk.js";
import { checkAccesses, checkFloats, checkRefusals, withNodes, zero } from "./checks.js";
import { inlineCalls, MOST_INLINED, type Reach } from "./inline.js";
import { sizePointers } from "./lengths.js";
import { link, type Linked } from "./link.js";
import { lowerMemory } from "./lower-memory.js";
import { chooseMirrors, mirrorPorts } from "./mirror.js";
import { expandRecursion } from "./recursion.js";
import { resolveCalls } from "./resolve-calls.js";
import { chooseSharing, type Sharing } from "./sharing.js";
import { globalNotes, pointerPortNotes, volatileNotes } from "./storage-notes.js";
import { unrollLoops } from "./unroll.js";

/** A program without calls to inline and without copies, and what its pointers point to. */
interface Analyzed {
  readonly program: Program;
  readonly pointers: PointsTo;
}

interface Built extends Linked, Pick<Behavior, "memories" | "inputs" | "outputs"> {
  /** The ports behind pointers, which are listed as both inputs and outputs. */
  readonly undirected: ReadonlySet<string>;
}

function analyze(program: Program): Analyzed {
  return expandBulk(program, new Parts(program.objects));
}

function withMirrors(inlined: Program, analyzed: Analyzed, notes: Diagnostic[]): Analyzed {
  const { mirrors, objects, notes: own } = chooseMirrors(inlined, analyzed.pointers);
  notes.push(...own);
  return mirrors.length === 0 ? analyzed : analyze(mirrorPorts(inlined, mirrors, objects));
}

function build({ program, pointers }: Analyzed, notes: Diagnostic[], probed: ReadonlySet<number> = new Set()): Built {
  const { objects, parameters, result } = program;
  const lowered = lowerMemory(program, pointers, probed);
  const portOf = (variable: number): Port => {
    const { name, type } = lowered.program.variables[variable];
    return { name, type, variable };
  };
  const portsOf = (object: number | undefined): Port[] =>
    object === undefined ? [] : lowered.variablesOf(object).map(portOf);
  const inputs = parameters.flatMap((parameter) =>
    "object" in parameter ? portsOf(parameter.object) : [portOf(parameter.variable)],
  );
  const writable = parameters.flatMap((parameter) =>
    "object" in parameter && objects[parameter.object].role === "pointee" && !objects[parameter.object].isConst
      ? portsOf(parameter.object)
      : [],
  );
  const outputs = [...writable, ...portsOf(result)];
  const unrolled = unrollLoops(lowered.program, notes);
  return {
    ...link(unrolled),
    memories: unrolled.memories,
    inputs,
    outputs,
    undirected: new Set(writable.map(({ name }) => name)),
  };
}

function behaviorOf({ name, pipeline }: Program, { inputs, outputs, variables, memories, blocks }: Built): Behavior {
  return tidy({
    name,
    inputs,
    outputs,
    variables,
    memories,
    blocks: withNodes(blocks, zero),
    ...(pipeline && { pipeline }),
  });
}

/** Keeps a pointer's input only if `judged` reads the old value, and its output unless it is read and never written. */
function withUsedDirections(behavior: Behavior, judged: Behavior, undirected: ReadonlySet<string>): Behavior {
  const live = analyzeLiveness({ ...judged, outputs: [] }).liveIn[0];
  const changed = new Set(judged.blocks.flatMap((block) => block.writes.map((write) => write.variable)));
  const [read, written] = [live, changed].map(
    (variables) => new Set(judged.inputs.filter(({ variable }) => variables.has(variable)).map(({ name }) => name)),
  );
  return {
    ...behavior,
    inputs: behavior.inputs.filter(({ name }) => !undirected.has(name) || read.has(name)),
    outputs: behavior.outputs.filter(({ name }) => !undirected.has(name) || written.has(name) || !read.has(name)),
  };
}

/** Shared functions add paths that no call takes. So ports are judged with every call inlined, where that is not too large. */
function exactReach({ fullSizes }: Sharing): Reach {
  return fullSizes[0] <= MOST_INLINED ? "all" : "chosen";
}

/** `callsOverlap` says that the whole call is to become one block. */
export function lowerProgram(source: Program, callsOverlap = false): { behavior: Behavior; notes: Diagnostic[] } {
  const notes: Diagnostic[] = [];
  const direct = expandRecursion(resolveCalls(source), notes);
  const sharing = chooseSharing(direct);
  notes.push(...sharing.notes);
  const reach: Reach = callsOverlap || source.pipeline ? "overlapped" : "chosen";
  const inline = (program: Program, how: Reach): Program => inlineCalls(program, sharing, how, notes);

  let inlined = inline(direct, reach);
  let analyzed = analyze(inlined);
  const { exceeded } = analyzed.pointers.parts;
  const probe = (program: Program, probed: ReadonlySet<number>): Built =>
    build(analyze(inline(program, exactReach(sharing))), [], probed);
  const sized = sizePointers(direct, exceeded, probe, notes);
  if (sized.objects.some(({ shape }, at) => shape !== direct.objects[at].shape))
    analyzed = analyze((inlined = inline(sized, reach)));
  for (const notesOf of [globalNotes, pointerPortNotes, volatileNotes])
    notes.push(...notesOf(analyzed.program, analyzed.pointers));

  const built = build(withMirrors(inlined, analyzed, notes), notes);
  checkRefusals(built);
  notes.push(
    ...checkAccesses(
      built,
      notes.filter(({ code }) => code === "unreached-write"),
    ),
  );
  checkFloats(source.name, built);
  const whole = behaviorOf(source, built);
  let judged = whole;
  if (built.undirected.size > 0 && inlined.functions.length > 1 && exactReach(sharing) === "all") {
    const flat = inline(sized, "all");
    judged = behaviorOf(source, build(withMirrors(flat, analyze(flat), []), []));
  }
  const behavior = withUsedDirections(whole, judged, built.undirected);
  validateBehavior(behavior);
  return { behavior, notes };
}
