import type { GeneratedFile, Hardware } from "../emit/generated.js";
import { type CallPacing, emitTestbench } from "../emit/testbench.js";
import type { Netlist } from "../rtl/netlist.js";
import type { CallRange } from "../schedule/latency.js";
import { sumOf } from "../support/collections.js";
import { type CstepError, inputError } from "../support/errors.js";
import { Random } from "../support/random.js";
import { cycleBudget, timeoutSeconds } from "./effort.js";
import { failedAt, verdictOf } from "./outcome.js";
import { LONGEST_CYCLES, type Plan, type PlanRequest, costOf, describeLimit, planCalls, tooLong } from "./plan.js";
import { simulateAll } from "./simulators.js";
import { pausesFor, streamPacing } from "./spacing.js";
import { describeInputs, externalsOf, givenTo, namedInputs } from "./values.js";
import type { Mismatch, SimulatorName, Verification } from "./verification.js";

export interface VerifyRequest extends PlanRequest {
  readonly netlist: Netlist;
  readonly hardware: Hardware;
  /** The cycle count reported for every call, or null when it depends on the data. */
  readonly cycles: number | null;
  /** What constants tell of the cycles of any call. */
  readonly callRange?: CallRange;
  /** The cycles between calls, when they overlap. */
  readonly ii?: number;
  /** False gives the testbench alone, and needs no simulator. */
  readonly simulate: boolean;
  /** Exactly these run. By default GHDL does, and Icarus where it is installed. */
  readonly simulators?: readonly SimulatorName[];
  readonly signal?: AbortSignal;
}

interface VerifyResult {
  /** Empty when no call ends soon enough, and nothing is simulated. */
  readonly testbench: GeneratedFile[];
  readonly verification: Verification | null;
}

/** Why the plan has no call. */
function noCall({ behavior, callRange }: VerifyRequest, { skipped }: Plan): CstepError {
  const { given, blockLimit, cycles } =
    skipped.find((call) => call.cycles !== undefined) ?? skipped[skipped.length - 1];
  const example = describeInputs(namedInputs(behavior, given));
  if (cycles !== undefined) return tooLong(`with ${example}, '${behavior.name}'`, cycles);
  const running = `with ${example} it was still running after ${describeLimit(blockLimit)}`;
  if (callRange && callRange.longest !== null) {
    const remedy = "Verify it at a smaller size, give a vector on which it ends sooner, or turn verification off";
    return inputError("too-long", `'${behavior.name}' ends, but too late to be verified: ${running}. ${remedy}`);
  }
  return inputError(
    "never-ends",
    `'${behavior.name}' does not end on the inputs tried: ${running}. ` +
      "Check its loops, give a vector on which it ends, or turn verification off",
  );
}

/** The hardware is held to the cycles of its blocks, so those must also add up to the count that is reported. */
function misreportedCycles({ behavior, cycles }: VerifyRequest, { calls }: Plan): Mismatch | null {
  const call = calls.findIndex((expected) => cycles !== null && expected.cycles !== cycles);
  if (call < 0) return null;
  const inputs = namedInputs(behavior, givenTo(calls[call]));
  return {
    call,
    inputs,
    signal: "cycles",
    expected: String(cycles),
    actual: String(calls[call].cycles),
    waveform: null,
  };
}

function pacingOf({ ii, seed, hardware }: VerifyRequest, { calls }: Plan): CallPacing {
  const noise = new Random(seed).below(2 ** 16);
  const random = new Random(seed);
  if (hardware.stream) return { ii, noise, ...streamPacing(calls.length, hardware.stream.queueDepth, ii ?? 1, random) };
  return { ii, noise, pauses: ii === undefined ? undefined : pausesFor(calls.length, calls[0].cycles, ii, random) };
}

/** Writes a testbench from what the interpreter does on user, corner and random vectors, and simulates it. */
export async function verifyHardware(request: VerifyRequest): Promise<VerifyResult> {
  const { behavior, netlist, hardware, callRange, simulate, signal } = request;
  const { shortest = 0, longest = null } = callRange ?? {};
  const isTooLong = shortest > LONGEST_CYCLES && longest !== null;
  const plan = isTooLong ? null : planCalls({ ...request, resetCycles: hardware.resetCycles }, cycleBudget(netlist));
  if (plan === null || plan.calls.length === 0) {
    if (simulate) throw plan ? noCall(request, plan) : tooLong(`'${behavior.name}'`, shortest);
    return { testbench: [], verification: null };
  }
  const { entity, files } = emitTestbench(hardware, externalsOf(behavior), plan.calls, pacingOf(request, plan));
  const testbench = [...files];
  if (!simulate) return { testbench, verification: null };

  const misreported = misreportedCycles(request, plan);
  if (misreported !== null) return { testbench, verification: failedAt(misreported, plan, []) };
  const totalCycles = sumOf(plan.calls, costOf) + 2 * hardware.resetCycles;
  const limits = { timeoutSeconds: timeoutSeconds(netlist, totalCycles), signal };
  const simulations = await simulateAll(request.simulators, [...hardware.files, ...testbench], entity, limits);
  return { testbench, verification: verdictOf(simulations, { behavior, plan, ports: hardware.ports }) };
}
