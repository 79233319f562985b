import { type Command, InvalidArgumentError, Option } from "commander";
import { CONTROLLER_STYLES, FLOORPLANNERS, LAYOUT_STYLES, type LayoutStyle } from "../estimate/layout/layout.js";
import { type Language, LANGUAGES, type Source } from "../frontend/source.js";
import { ALL_PASSES, PASSES } from "../optimize/names.js";
import { INTERFACES, type Integration, RESET_POLARITIES, RESET_STYLES, STATE_ENCODINGS } from "../rtl/integration.js";
import { type Chaining, CHAINING_STYLES, type UnitLimit } from "../schedule/problem.js";
import { SIMULATORS, type SimulatorName } from "../verify/verification.js";

type Defines = NonNullable<Source["defines"]>;

export interface SourceFlags {
  readonly language?: Language;
  readonly define?: Defines;
  readonly includeFolder?: readonly string[];
  readonly generic?: Defines;
  readonly dataWidth?: number;
  readonly top?: string;
  readonly disabledPasses?: readonly string[];
  readonly json?: boolean;
}

export interface ScheduleFlags extends SourceFlags {
  readonly library?: string;
  readonly clock?: number | "auto";
  readonly units?: UnitLimit[];
  readonly steps?: number;
  readonly latency?: number;
  readonly ii?: number | "min";
  readonly chaining?: Chaining;
  readonly maxChain?: number;
  readonly goal?: string;
  readonly possibility?: number;
  readonly scheduler?: string;
  readonly seed?: number;
  readonly timeLimit?: number;
}

export interface SynthesisFlags extends ScheduleFlags, Partial<Integration>, Partial<LayoutStyle> {
  readonly entity?: string;
  readonly binder?: string;
  readonly datapathWeight?: number;
  readonly closeMeasured?: boolean;
  readonly pins?: string;
  readonly vectors?: string;
  readonly calls?: number;
  readonly simulators?: readonly SimulatorName[];
  readonly verify: boolean;
  readonly out?: string;
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text.trim())) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function nanoseconds(text: string): number {
  const value = Number(text.replace(/\s*ns$/i, ""));
  if (!(value > 0 && Number.isFinite(value)))
    throw new InvalidArgumentError("Expected a positive number of nanoseconds.");
  return value;
}

function seconds(text: string): number {
  const value = Number(text.replace(/\s*s$/i, ""));
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("Expected a positive number of seconds.");
  return value;
}

function degree(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!(value >= 0 && value <= 1)) throw new InvalidArgumentError("Expected a number from 0 to 1.");
  return value;
}

function interval(text: string): number | "min" {
  if (text === "min") return text;
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number or min.");
  return Number(text);
}

function unitLimits(text: string, earlier: readonly UnitLimit[] = []): UnitLimit[] {
  const limits = text.split(",").map((entry) => {
    const match = /^\s*([^=\s]+)\s*=\s*(\d{1,9})\s*$/.exec(entry);
    if (!match) throw new InvalidArgumentError(`Expected NAME=COUNT, such as mul=2, not '${entry}'.`);
    return { name: match[1], limit: Number(match[2]) };
  });
  return [...earlier, ...limits];
}

function defines(text: string, earlier: Defines = []): Defines {
  const match = /^([a-z_]\w*(?:\([^=]*\))?)(=.*)?$/is.exec(text);
  if (!match) throw new InvalidArgumentError("Expected NAME or NAME=VALUE, such as TAPS=8.");
  return [...earlier, { name: match[1], value: match.at(2)?.slice(1) ?? "1" }];
}

function simulators(text: string): SimulatorName[] {
  return text.split(",").map((entry) => {
    const name = SIMULATORS.find((known) => known === entry.trim().toLowerCase());
    if (name === undefined) throw new InvalidArgumentError(`Expected ${SIMULATORS.join(" or ")}, not '${entry}'.`);
    return name;
  });
}

function generics(text: string, earlier: Defines = []): Defines {
  const match = /^([a-z]\w*)=(.+)$/is.exec(text);
  if (!match) throw new InvalidArgumentError("Expected NAME=VALUE, such as WIDTH=8.");
  return [...earlier, { name: match[1], value: match[2] }];
}

function folders(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
}

export function addSourceFlags(command: Command): Command {
  return command
    .argument("<file>", "the design")
    .option("--top <name>", "the function or entity to synthesize (default: the one that nothing else uses)")
    .addOption(new Option("--language <name>", "what it is written in (default: by its extension)").choices(LANGUAGES))
    .option("-D, --define <name[=value]>", "define a C macro (default value: 1)", defines)
    .option("-I, --include-folder <folder>", "also look here for included files", folders)
    .option("-G, --generic <name=value>", "set a VHDL generic", generics)
    .option("--data-width <bits>", "the width of data that states none, in VHDL and DOT", wholeNumber)
    .option("--disabled-passes <name,...>", `optimisations to skip: ${[ALL_PASSES, ...PASSES].join(", ")}`, names)
    .option("--json", "print one JSON object");
}

function addLibraryFlags(command: Command): Command {
  return addSourceFlags(command)
    .option("--library <name|file>", "osu018 (default), ice40-hx8k or a JSON file")
    .option("--possibility <0..1>", "take each imprecise figure as the worst that is at least this possible", degree);
}

function addChainingFlags(command: Command): Command {
  return command
    .addOption(
      new Option("--chaining <style>", "which operations may follow each other within a step").choices(CHAINING_STYLES),
    )
    .option("--max-chain <count>", "the most operations in one chain", wholeNumber);
}

/** All constraints but the clock. */
export function addLimitFlags(command: Command): Command {
  command
    .option("--units <name=count,...>", "upper limits by module or operation kind, such as mul=2,alu=1", unitLimits)
    .option("--steps <count>", "a deadline in control steps; minimises unit area", wholeNumber)
    .option("--latency <ns>", "a deadline in time; minimises unit area", nanoseconds)
    .option("--ii <steps|min>", "overlap calls: start one every so many steps, or as often as possible", interval);
  return addChainingFlags(command);
}

export function addClockFlags(command: Command): Command {
  return addChainingFlags(addLibraryFlags(command));
}

export function addConstraintFlags(command: Command): Command {
  addLibraryFlags(command).option("--clock <ns|auto>", "the clock period (default: auto)", (text) =>
    text === "auto" ? text : nanoseconds(text),
  );
  return addLimitFlags(command);
}

export function addScheduleFlags(command: Command): Command {
  return addConstraintFlags(command)
    .option(
      "--scheduler <name>",
      "exact (default), fast, list, asap, alap, force-directed, path-based, power-levelling, inclusion, register-inclusion, ilp or random",
    )
    .option("--goal <line|file>", "what is acceptable, such as latency=100..200,area=..5000, or a JSON file")
    .option("--time-limit <seconds>", "search for this long, in place of a fixed amount of work", seconds)
    .option("--seed <number>", "for everything random (default: 1)", wholeNumber);
}

function choice(flag: string, meaning: string, choices: readonly string[]): Option {
  return new Option(flag, `${meaning}; ${choices[0]} by default`).choices(choices);
}

function addIntegrationFlags(command: Command): Command {
  return command
    .option("--entity <name>", "the name of the design in the generated files (default: as in the source)")
    .addOption(choice("--reset-polarity <level>", "the level that resets", RESET_POLARITIES))
    .addOption(choice("--reset-style <style>", "whether reset waits for the clock", RESET_STYLES))
    .addOption(choice("--state-encoding <code>", "of the controller", STATE_ENCODINGS))
    .option("--decoded-control", "decode selects and loads from the state, with no control register: smaller, slower")
    .option("--clock-enable", "add a port ce that freezes the design while it is low")
    .option("--hold-inputs", "the caller keeps the inputs steady until done, which saves their registers")
    .addOption(choice("--interface <kind>", "axi-stream adds a wrapper with back-pressure", INTERFACES));
}

export function addSynthesisFlags(command: Command): Command {
  return addIntegrationFlags(addScheduleFlags(command))
    .option("--binder <name>", "local-search (default), evolutionary, left-edge or random")
    .option(
      "--datapath-weight <0..1>",
      "what the binder gives to the datapath, against the controller (default: 0.5)",
      Number,
    )
    .addOption(choice("--layout-style <style>", "for the layout estimate", LAYOUT_STYLES))
    .addOption(choice("--controller-style <style>", "for the layout estimate", CONTROLLER_STYLES))
    .addOption(choice("--floorplanner <name>", "for the layout estimate", FLOORPLANNERS))
    .option("--vectors <file>", "calls to verify besides the generated ones, as JSON or CSV")
    .option("--calls <count>", "how many calls to generate for verification (default: up to 200)", wholeNumber)
    .option("--simulators <name,...>", "ghdl, icarus or both (default: ghdl, and icarus if installed)", simulators)
    .option("--no-verify", "skip the simulation")
    .option("--out <folder>", "where to write the files (default: out/ENTITY)");
}

export function addMeasuringFlags(command: Command): Command {
  return command
    .option("--close-measured", "schedule again until the timing that the real tools measure meets the clock")
    .option("--pins <file>", "a PCF file for an iCE40 flow; with it, implement writes a bitstream");
}

function metricValues(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const entries = text.split(",").map((entry): [string, number] => {
    const match = /^\s*([^=\s]+)\s*=\s*(\S+)\s*$/.exec(entry);
    if (!match || Number.isNaN(Number(match[2])))
      throw new InvalidArgumentError(`Expected METRIC=NUMBER, such as area=50000, not '${entry}'.`);
    return [match[1], Number(match[2])];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function addExploreFlags(command: Command): Command {
  return addSynthesisFlags(command)
    .option(
      "--objectives <metric,...>",
      "latency, area, unit-area, power, registers, throughput or total-time (default: latency,area)",
      names,
    )
    .option("--limits <metric=value,...>", "the most that a point may have; of throughput, the least", metricValues)
    .option("--weights <metric=value,...>", "how much each metric counts in choosing the best point", metricValues)
    .option("--data-sets <count>", "the calls that total-time is for (default: 1000)", wholeNumber)
    .option("--strategy <name>", "how to search (default: exact for latency,unit-area, and otherwise local-search)")
    .option("--budget <count>", "how many candidates to build (default: by the size of the design)", wholeNumber)
    .option("--workers <count>", "the threads that build them (default: one for each core)", wholeNumber)
    .option("--pick <index|best>", "write this point's verified hardware", (text) =>
      text === "best" ? text : wholeNumber(text),
    )
    .option("--implement", "run every point through the library's real tools")
    .option("--csv <file>", "write the front as CSV");
}
