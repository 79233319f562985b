// Turns flags and the files that they name into the engine's plain requests.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type IncludedFile, languageOfFile, type Source } from "../frontend/source.js";
import type { Goal } from "../fuzzy/goal.js";
import type { Library } from "../library/library.js";
import { BUILT_IN_LIBRARIES } from "../library/load.js";
import { inputError } from "../support/errors.js";
import type { ScheduleOptions, SynthesisOptions } from "../synthesize/options.js";
import type { TextFile } from "../tools/workspace.js";
import { readText } from "./files.js";
import type { ScheduleFlags, SourceFlags, SynthesisFlags } from "./flags.js";

async function isSolution(file: string, { language }: SourceFlags, read: () => string): Promise<boolean> {
  if (language !== undefined || !/\.jsonc?$/i.test(file)) return false;
  return (await import("../edit/solution-file.js")).isSolutionFile(read());
}

export function holdsSolution(file: string, flags: SourceFlags): Promise<boolean> {
  return isSolution(file, flags, () => readText(file));
}

function readUnit(name: string, { language }: SourceFlags): IncludedFile {
  const content = readText(name);
  if ((language ?? languageOfFile(name)) === "c") return { name, content };
  throw inputError("invalid-option", `cannot link '${name}': only C may come in several files, and it is not C`);
}

export async function readSource(file: string, flags: SourceFlags): Promise<Source> {
  const { top, define: defines, includeFolder: includeFolders, generic: generics, dataWidth } = flags;
  const text = readText(file);
  if (await isSolution(file, flags, () => text))
    throw inputError(
      "invalid-input",
      `'${file}' is a saved solution, which only synth, implement, edit and hints read`,
    );
  const language = flags.language ?? languageOfFile(file);
  const { length: lengths, ignorePragmas } = flags;
  const sources = flags.sources?.map((name) => readUnit(name, flags));
  const source = {
    file,
    text,
    language,
    sources,
    top,
    defines,
    includeFolders,
    lengths,
    ignorePragmas,
    generics,
    dataWidth,
  };
  return source.language === "c" ? (await import("./includes.js")).withIncludes(source) : source;
}

/** A library file names its Liberty file from its own folder. */
function withLibertyBeside(library: Library, file: string): Library {
  if (library.flow?.kind !== "liberty") return library;
  const liberty = resolve(dirname(file), library.flow.liberty);
  return existsSync(liberty) ? { ...library, flow: { kind: "liberty", liberty } } : library;
}

async function readLibrary(name: string | undefined): Promise<string | Library | undefined> {
  if (name === undefined || BUILT_IN_LIBRARIES.includes(name)) return name;
  // What is neither a file nor looks like one is a misspelt name, and the engine says which was meant.
  if (!existsSync(name) && !/[./\\]/.test(name)) return name;
  const { parseLibrary } = await import("../library/parse.js");
  return withLibertyBeside(parseLibrary(readText(name), name), name);
}

async function readGoal(goal: string | undefined): Promise<Goal | undefined> {
  if (goal === undefined) return undefined;
  const { parseGoalFile, parseGoalLine } = await import("../fuzzy/parse-goal.js");
  const isFile = existsSync(goal) || (!goal.includes("=") && /[./\\]/.test(goal));
  return isFile ? parseGoalFile(readText(goal), goal) : parseGoalLine(goal);
}

export async function scheduleOptions(flags: ScheduleFlags): Promise<ScheduleOptions> {
  const { clock, units, steps, latency, chaining, maxChain, scheduler, seed } = flags;
  const library = await readLibrary(flags.library);
  return {
    library,
    possibility: flags.possibility,
    goal: await readGoal(flags.goal),
    clock: clock === "auto" ? undefined : clock,
    units,
    steps,
    latency,
    ii: flags.ii,
    chaining,
    maxChain,
    disabledPasses: flags.disabledPasses,
    scheduler,
    seed,
    timeLimit: flags.timeLimit,
  };
}

export async function synthesisOptions(
  flags: SynthesisFlags,
): Promise<Omit<SynthesisOptions, "pins"> & { pins?: TextFile }> {
  const { parseVectors } = await import("../verify/parse-vectors.js");
  const vectors = flags.vectors === undefined ? undefined : parseVectors(readText(flags.vectors), flags.vectors);
  return {
    ...(await scheduleOptions(flags)),
    binder: flags.binder,
    datapathWeight: flags.datapathWeight,
    entity: flags.entity,
    resetPolarity: flags.resetPolarity,
    resetStyle: flags.resetStyle,
    stateEncoding: flags.stateEncoding,
    decodedControl: flags.decodedControl,
    clockEnable: flags.clockEnable,
    holdInputs: flags.holdInputs,
    interface: flags.interface,
    layoutStyle: flags.layoutStyle,
    controllerStyle: flags.controllerStyle,
    floorplanner: flags.floorplanner,
    closeMeasured: flags.closeMeasured,
    pins: flags.pins === undefined ? undefined : { name: flags.pins, content: readText(flags.pins) },
    allowPaths: true,
    verify: flags.verify,
    calls: flags.calls,
    simulators: flags.simulators,
    vectors,
  };
}
