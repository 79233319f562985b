import { type Command, Option } from "commander";
import { CONTROLLER_STYLES, FLOORPLANNERS, LAYOUT_STYLES, type LayoutStyle } from "../estimate/layout/layout.js";
import { STRATEGIES } from "../explore/strategies.js";
import { type Language, LANGUAGES, type Source } from "../frontend/source.js";
import { ALL_PASSES, PASSES } from "../optimize/names.js";
import { INTERFACES, type Integration, RESET_POLARITIES, RESET_STYLES, STATE_ENCODINGS } from "../rtl/integration.js";
import { type Chaining, CHAINING_STYLES, type UnitLimit } from "../schedule/problem.js";
import type { SimulatorName } from "../verify/verification.js";
import {
  defines,
  degree,
  folders,
  generics,
  interval,
  lengths,
  metricValues,
  names,
  nanoseconds,
  seconds,
  simulators,
  unitLimits,
  wholeNumber,
} from "./flag-values.js";

export interface SourceFlags {
  /** The files after the first. */
  readonly sources?: readonly string[];
  readonly language?: Language;
  readonly define?: Source["defines"];
  readonly includeFolder?: readonly string[];
  readonly length?: Source["lengths"];
  readonly ignorePragmas?: readonly string[];
  readonly generic?: Source["generics"];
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
  readonly save?: string;
}

/** The flag of an option: `maxChain` is `--max-chain`. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The action of a command with source flags, which gets the files after the first among its flags. */
export function onDesign<Flags extends SourceFlags>(
  run: (file: string, flags: Flags) => Promise<void>,
): (file: string, sources: string[], flags: Flags) => Promise<void> {
  return (file, sources, flags) => run(file, sources.length > 0 ? { ...flags, sources } : flags);
}

export function addSourceFlags(command: Command): Command {
  return command
    .argument("<file>", "the design, in C, VHDL, DOT or JSON")
    .argument("[more...]", "further C files to link with it")
    .option("--json", "print one JSON object")
    .optionsGroup("Source:")
    .option("--top <name>", "the function or entity to synthesize (default: the one that nothing else uses)")
    .addOption(new Option("--language <name>", "what it is written in (default: by its extension)").choices(LANGUAGES))
    .option("-D, --define <name[=value]>", "define a C macro (default value: 1)", defines)
    .option("-I, --include-folder <folder>", "also look here for included files", folders)
    .option("--length <name=count>", "the elements behind a pointer parameter", lengths)
    .option("--ignore-pragmas <name,...>", "kinds of pragma to pass over, such as interface", names)
    .option("-G, --generic <name=value>", "set a VHDL generic", generics)
    .option("--data-width <bits>", "the width of data that states none, in VHDL and DOT", wholeNumber)
    .option("--disabled-passes <name,...>", `optimisations to skip: ${[ALL_PASSES, ...PASSES].join(", ")}`, names);
}

function addLibraryFlags(command: Command): Command {
  return addSourceFlags(command)
    .optionsGroup("Library and constraints:")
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
    .optionsGroup("Search:")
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
    .optionsGroup("Generated hardware:")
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
  addScheduleFlags(command)
    .option("--binder <name>", "local-search (default), evolutionary, left-edge or random")
    .option(
      "--datapath-weight <0..1>",
      "what the binder gives to the datapath, against the controller (default: 0.5)",
      degree,
    );
  return addIntegrationFlags(command)
    .optionsGroup("Layout estimate:")
    .addOption(choice("--layout-style <style>", "of the datapath", LAYOUT_STYLES))
    .addOption(choice("--controller-style <style>", "of the controller", CONTROLLER_STYLES))
    .addOption(choice("--floorplanner <name>", "what places the blocks", FLOORPLANNERS))
    .optionsGroup("Verification:")
    .option("--vectors <file>", "calls to verify besides the generated ones, as JSON or CSV")
    .option("--calls <count>", "how many calls to generate for verification (default: up to 200)", wholeNumber)
    .option("--simulators <name,...>", "ghdl, icarus or both (default: ghdl, and icarus if installed)", simulators)
    .option("--no-verify", "skip the simulation")
    .optionsGroup("Output:")
    .option("-o, --out <folder>", "where to write the files (default: out/ENTITY)");
}

export function addSaveFlag(command: Command): Command {
  return command.option(
    "--save <file>",
    "also write the solution as one JSON file, which synth, implement, edit and hints read",
  );
}

export function addMeasuringFlags(command: Command): Command {
  return command
    .optionsGroup("Real tools:")
    .option("--close-measured", "schedule again until the timing that the real tools measure meets the clock")
    .option("--pins <file>", "a PCF file for an iCE40 flow; with it, implement writes a bitstream");
}

export function addExploreFlags(command: Command): Command {
  return addSynthesisFlags(command)
    .option("--csv <file>", "write the front as CSV")
    .optionsGroup("Exploration:")
    .option(
      "--objectives <metric,...>",
      "latency, area, unit-area, power, registers, throughput or total-time (default: latency,area)",
      names,
    )
    .option("--limits <metric=value,...>", "the most that a point may have; of throughput, the least", metricValues)
    .option("--weights <metric=value,...>", "how much each metric counts in choosing the best point", metricValues)
    .option("--data-sets <count>", "the calls that total-time is for (default: 1000)", wholeNumber)
    .option(
      "--strategy <name>",
      `${STRATEGIES.join(", ")} (default: exact for latency,unit-area, and otherwise local-search)`,
    )
    .option("--budget <count>", "how many candidates to build (default: by the size of the design)", wholeNumber)
    .option("--workers <count>", "the threads that build them (default: one for each core)", wholeNumber)
    .option("--pick <index|best>", "write this point's verified hardware", (text) =>
      text === "best" ? text : wholeNumber(text),
    )
    .option("--implement", "run every point through the library's real tools");
}
