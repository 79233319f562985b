// Holds every stage of cstep to what an oracle said about one program.
import { loadBehavior } from "../src/synthesize/load.js";
import type { Source } from "../src/frontend/source.js";
import type { Behavior } from "../src/ir/behavior.js";
import type { CallData } from "../src/ir/interpreter.js";
import { optimize } from "../src/optimize/optimize.js";
import { CstepError } from "../src/support/errors.js";
import type { SynthesisOptions } from "../src/synthesize/options.js";
import { synthesize } from "../src/synthesize/synthesize.js";
import { externalsOf } from "../src/verify/values.js";
import { type NamedValue, SIMULATORS, type Vector } from "../src/verify/verification.js";
import { runInInterpreter } from "./calls.js";

/** How far a program is taken. Each depth includes those before it. */
export const DEPTHS = ["interpret", "build", "simulate"] as const;
export type Depth = (typeof DEPTHS)[number];

/** Simulation takes most of the time, so it gets only the first of the oracle's calls. */
const SIMULATED_CALLS = 6;
/** The fewest that make the verifier try a second reset. */
const GENERATED_CALLS = 4;

export interface Case {
  readonly source: Source;
  readonly options: SynthesisOptions;
  readonly calls: readonly CallData[];
  readonly expected: readonly CallData[];
}

export interface Finding {
  /** The least depth that shows it. */
  readonly depth: Depth;
  /** The same for two programs that fail in the same way. */
  readonly signature: string;
  readonly message: string;
}

export type Verdict = "agreed" | "infeasible" | "passed over" | `refused as ${string}` | Finding;

function named(behavior: Behavior, side: "inputs" | "outputs", { values, arrays }: CallData): NamedValue[] {
  const words = externalsOf(behavior).flatMap(({ name }, which) =>
    arrays[which].map((word, at) => ({ name: `${name}[${at}]`, value: String(word) })),
  );
  return [...behavior[side].map(({ name }, at) => ({ name, value: String(values[at]) })), ...words];
}

function vectorsOf(behavior: Behavior, { calls, expected }: Case): Vector[] {
  return calls.slice(0, SIMULATED_CALLS).map((call, index) => ({
    inputs: named(behavior, "inputs", call),
    outputs: named(behavior, "outputs", expected[index]),
  }));
}

function difference(stage: string, behavior: Behavior, { calls, expected }: Case): Finding | undefined {
  for (const [call, result] of runInInterpreter(behavior, calls).entries()) {
    const [actual, wanted] = [result, expected[call]].map((data) => named(behavior, "outputs", data));
    const at = actual.findIndex(({ value }, index) => value !== wanted[index].value);
    if (at < 0) continue;
    const message = `call ${call}: ${actual[at].name} is ${actual[at].value}, but should be ${wanted[at].value}`;
    return { depth: "interpret", signature: `wrong after ${stage}`, message };
  }
  return undefined;
}

/** A missing tool says nothing about the program, so it ends the run. */
export function findingOf(error: unknown, depth: Depth): Finding {
  if (!(error instanceof Error) || (error instanceof CstepError && error.kind === "missing-tool")) throw error;
  const signature = error.message.split("\n")[0].replace(/'[^']*'|\w*\d\w*/g, "_");
  return { depth, signature, message: error instanceof CstepError ? error.message : (error.stack ?? error.message) };
}

async function checkHardware(behavior: Behavior, subject: Case, verify: boolean): Promise<Verdict> {
  let depth: Depth = "build";
  const onProgress = (stage: string): void => {
    if (stage === "verifying") depth = "simulate";
  };
  try {
    const options = {
      ...subject.options,
      vectors: vectorsOf(behavior, subject),
      // A program that the oracle called only once may not survive a second call.
      calls: subject.calls.length > 1 ? GENERATED_CALLS : 0,
      simulators: SIMULATORS,
      verify,
    };
    const { verification } = await synthesize(subject.source, options, { onProgress });
    if (!verify || verification?.passed) return "agreed";
    const signature = verification?.mismatch ? "wrong in simulation" : "simulation stopped";
    return { depth, signature, message: verification?.summary ?? "nothing was simulated" };
  } catch (error) {
    // A program whose calls cannot overlap is still worth checking.
    if (error instanceof CstepError && error.diagnostics[0].code === "cannot-overlap")
      return checkHardware(behavior, { ...subject, options: { ...subject.options, ii: undefined } }, verify);
    return error instanceof CstepError && error.kind === "infeasible" ? "infeasible" : findingOf(error, depth);
  }
}

export async function checkCase(subject: Case, depth: Depth, loaded?: Behavior): Promise<Verdict> {
  const { disabledPasses: disabled, ii } = subject.options;
  let behavior: Behavior;
  try {
    behavior = loaded ?? (await loadBehavior(subject.source));
    const finding =
      difference("the front end", behavior, subject) ??
      difference("optimisation", optimize(behavior, { disabled, callsOverlap: ii !== undefined }), subject);
    if (finding) return finding;
  } catch (error) {
    return findingOf(error, "interpret");
  }
  return depth === "interpret" ? "agreed" : checkHardware(behavior, subject, depth === "simulate");
}
