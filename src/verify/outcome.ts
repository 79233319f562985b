// Turns what the testbench printed into a verdict.
import type { HdlPort } from "../emit/generated.js";
import type { Behavior } from "../ir/behavior.js";
import { type IntType, wrap } from "../ir/types.js";
import type { Simulation } from "../tools/simulation.js";
import { describeLimit, LONGEST_CYCLES, type Plan } from "./plan.js";
import { describeInputs, externalsOf, givenTo, namedInputs } from "./values.js";
import type { Mismatch, Verification } from "./verification.js";

const FAILURE = /call (\d+): (?:(output|array) )?(\w+)(\[\d+\])? is (.+), expected (.+)/;

/** What the testbench was made from. */
interface Trial {
  readonly behavior: Behavior;
  readonly plan: Plan;
  readonly ports: readonly HdlPort[];
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** What a failure is about, in the source's terms. The handshake and the cycle count have no type. */
function subjectOf(
  [, , kind, name, word]: RegExpExecArray,
  { behavior, ports }: Trial,
): { signal: string; type?: IntType } {
  if (kind === "array") {
    const array = externalsOf(behavior)[Number(name)];
    return { signal: array.name + word, type: array.type };
  }
  const port = ports.find(({ hdlName }) => kind === "output" && hdlName === name);
  return { signal: port?.name ?? name, type: port };
}

function mismatchIn({ output, waveform }: Simulation, trial: Trial): Mismatch | null {
  const match = FAILURE.exec(output);
  if (match === null) return null;
  const { signal, type } = subjectOf(match, trial);
  const [actual, expected] = match.slice(-2).map((text) => {
    if (type && /^[01]+$/.test(text)) return String(wrap(BigInt(`0b${text}`), type));
    return /^[01xz]+$/.test(text) ? text.toUpperCase() : text;
  });
  const call = Number(match[1]);
  const inputs = namedInputs(trial.behavior, givenTo(trial.plan.calls[call]));
  return { call, inputs, signal, expected, actual, waveform };
}

function successSummary({ behavior, plan: { calls, skipped, unreachedBlocks } }: Trial): string {
  const clauses = [`The hardware matches the behaviour, in results and cycles, on ${counted(calls.length, "call")}`];
  if (skipped.length > 0) {
    const [{ given, blockLimit, cycles }] = skipped;
    const limit = cycles === undefined ? describeLimit(blockLimit) : `${LONGEST_CYCLES} cycles`;
    const example = describeInputs(namedInputs(behavior, given));
    clauses.push(`left out ${counted(skipped.length, "call")} that did not end within ${limit}, such as ${example}`);
  }
  if (unreachedBlocks > 0) clauses.push(`no call reached ${counted(unreachedBlocks, "basic block")}`);
  return `${clauses.join("; ")}.`;
}

export function failedAt(mismatch: Mismatch, plan: Plan, simulators: readonly string[]): Verification {
  const { call, inputs, signal, actual, expected } = mismatch;
  const reset = plan.calls.findLastIndex(({ afterReset }, index) => afterReset && index <= call);
  const since = reset > 0 ? `, after the reset before call ${reset},` : "";
  const summary = `Call ${call} (${describeInputs(inputs)})${since} fails: ${signal} is ${actual}, but should be ${expected}.`;
  const calls = simulators.length > 0 ? call + 1 : 0;
  return { passed: false, summary, simulators, calls, skipped: plan.skipped.length, mismatch };
}

function failureOf(simulation: Simulation, trial: Trial, simulators: readonly string[]): Verification {
  const mismatch = mismatchIn(simulation, trial);
  if (mismatch !== null) return failedAt(mismatch, trial.plan, simulators);
  const summary = `The simulation stopped early: ${simulation.output.replace(/\s+/g, " ").slice(0, 400)}`;
  return { passed: false, summary, simulators, calls: 0, skipped: trial.plan.skipped.length, mismatch };
}

/** Passes when every simulation does, and otherwise reports the first that failed. */
export function verdictOf(simulations: readonly Simulation[], trial: Trial): Verification {
  const { calls, skipped } = trial.plan;
  const simulators = simulations.map(({ simulator }) => simulator);
  // A simulation can also stop quietly, for one at its limit on delta cycles, so only the closing line counts.
  const failed = simulations.filter(
    ({ succeeded, output }) => !succeeded || !output.includes(`all ${calls.length} calls match`),
  );
  if (failed.length === 0) {
    const summary = successSummary(trial);
    return { passed: true, summary, simulators, calls: calls.length, skipped: skipped.length, mismatch: null };
  }
  const failure = failureOf(failed[0], trial, simulators);
  if (failed.length === simulations.length) return failure;
  return { ...failure, summary: `${failure.summary} Only ${failed[0].simulator} shows this.` };
}
