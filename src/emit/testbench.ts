import type { Memory } from "../ir/behavior.js";
import { sumOf } from "../support/collections.js";
import { clockingOf, controlPortsOf } from "./control-ports.js";
import type { ArrayRole, GeneratedFile, Hardware, HdlPort } from "./generated.js";
import { partNames } from "./names.js";
import { Scope } from "./scope.js";
import { renderVerilog } from "./verilog/files.js";
import { renderVhdl } from "./vhdl/files.js";

/** Arrays of more words than this, over all calls, go in a file. Smaller testbenches run from any folder. */
const MOST_INLINE_WORDS = 32_768;

/** One call and what the hardware must do with it. Values are in port order. */
export interface ExpectedCall {
  readonly inputs: readonly bigint[];
  readonly outputs: readonly bigint[];
  /** The contents of each external memory. */
  readonly arrays: readonly { readonly before: readonly bigint[]; readonly after: readonly bigint[] }[];
  readonly cycles: number;
  /** Whether a reset comes just before it. */
  readonly afterReset: boolean;
}

/** When calls are made and results are taken. */
export interface CallPacing {
  /** The cycles between calls, when they overlap. Those touch no external memory. */
  readonly ii?: number;
  /** By call, the cycles for which it is not yet asked for. For calls that overlap or come from a stream. */
  readonly pauses?: readonly number[];
  /** By call, the cycles for which a stream leaves its result waiting. */
  readonly delays?: readonly number[];
  /** From 0 to 65535. It starts the testbench's own random numbers. */
  readonly noise: number;
}

interface Testbench {
  readonly entity: string;
  readonly files: readonly GeneratedFile[];
}

/** The testbench's model of an external memory. */
interface ArrayModel {
  readonly index: number;
  readonly name: string;
  readonly size: number;
  readonly width: number;
  /** None when the hardware never touches it. */
  readonly ports: Partial<Record<ArrayRole, HdlPort>>;
  /** Identifiers. An array that no call changes needs no second copy, so `after` is then `before`. */
  readonly type: string;
  readonly before: string;
  readonly after: string;
}

/** The testbench's signal for each port of the entity under test. A stream's handshake goes by the plain names. */
function pinsOf({ integration, stream, ports }: Hardware): { name: string; signal: string }[] {
  const control = stream
    ? Object.entries({
        aclk: "clk",
        aresetn: "rst_n",
        ...(integration.clockEnable && { aclken: "ce" }),
        s_axis_tdata: "data_in",
        s_axis_tvalid: "start",
        s_axis_tready: "ready",
        m_axis_tdata: "data_out",
        m_axis_tvalid: "done",
        m_axis_tready: "taking",
      })
    : controlPortsOf(integration).map(({ name }) => [name, name]);
  const data = ports
    .filter(({ array }) => !stream || array !== undefined)
    .map(({ hdlName }) => [hdlName, `dut_${hdlName}`]);
  return [...control, ...data].map(([name, signal]) => ({ name, signal }));
}

/** For each call and each array, its words before the call and then, if any call changes it, after. */
function wordsFile(name: string, models: readonly ArrayModel[], calls: readonly ExpectedCall[]): GeneratedFile {
  const parts = calls.flatMap(({ arrays }) =>
    models.flatMap(({ index, width, before, after }) => {
      const lists = after === before ? [arrays[index].before] : [arrays[index].before, arrays[index].after];
      const line = (word: bigint): string => BigInt.asUintN(width, word).toString(16);
      return lists.map((words) => `${words.map(line).join("\n")}\n`);
    }),
  );
  return { name, role: "testbench", language: "hex", content: parts.join("") };
}

/** A self-checking testbench, in each language, that makes `calls`. The first of them follows a reset. */
export function emitTestbench(
  hardware: Hardware,
  externals: readonly Memory[],
  calls: readonly ExpectedCall[],
  pacing: CallPacing,
): Testbench {
  const { entity, ports, resetCycles, integration, stream } = hardware;
  const names = partNames(entity);
  const scalars = ports.filter((port) => port.array === undefined);
  const fields = new Scope(ports.map((port) => port.hdlName));
  const models = externals.map(({ name, size, type }, index): ArrayModel => {
    const own = ports.flatMap((port) => (port.array === name && port.role ? [[port.role, port] as const] : []));
    const changes = calls.some(({ arrays }) =>
      arrays[index].after.some((word, at) => word !== arrays[index].before[at]),
    );
    const before = fields.claim(`before_${name}`);
    const after = changes ? fields.claim(`after_${name}`) : before;
    const identifiers = { type: fields.claim(`words_${name}`), before, after };
    return { index, name, size, width: type.width, ports: Object.fromEntries(own), ...identifiers };
  });
  const words = calls.length * sumOf(models, ({ size, before, after }) => (after === before ? size : 2 * size));
  const data = words > MOST_INLINE_WORDS ? [wordsFile(`${names.testbench}.hex`, models, calls)] : [];
  const context = {
    names,
    dataFile: data.at(0)?.name ?? null,
    tested: stream?.entity ?? entity,
    pins: pinsOf(hardware),
    integration,
    clocking: clockingOf(integration),
    stream,
    readyName: stream ? "s_axis_tready" : "ready",
    doneName: stream ? "m_axis_tvalid" : "done",
    ports,
    scalars,
    inputs: scalars.filter((port) => port.direction === "in"),
    outputs: scalars.filter((port) => port.direction === "out"),
    models,
    resetCycles,
    cyclesField: fields.claim("cycles"),
    resetField: fields.claim("after_reset"),
    pauseField: fields.claim("pause"),
    delayField: fields.claim("delay"),
    pacing,
    overlap: pacing.ii !== undefined,
    manner: stream ? "streamed" : pacing.ii === undefined ? "in-turn" : "overlapped",
    // Long enough for a call that should not be there to end.
    quietCycles: (pacing.ii === undefined ? 0 : calls[0].cycles) + 2,
    calls: calls.map((call) => ({ ...call, values: [...call.inputs, ...call.outputs] })),
  };
  const files = [renderVhdl, renderVerilog].map((render) => render("testbench", names.testbench, context));
  return { entity: names.testbench, files: [...files, ...data] };
}
