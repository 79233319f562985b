import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { GeneratedFile } from "../emit/generated.js";
import { CstepError, diagnostic, internalError } from "../support/errors.js";
import { type RunOptions, type ToolRun, runTool, toolVersion } from "./run-tool.js";
import { type Tool, installHint } from "./tool.js";
import { withWorkspace } from "./workspace.js";

export const WAVEFORM = "waveform.vcd";
const MAX_WAVEFORM_BYTES = 32 * 2 ** 20;
const WATCH_MS = 250;

export type Limits = Omit<RunOptions, "cwd">;

export interface Simulation extends ToolRun {
  /** Name and version. */
  readonly simulator: string;
  /** A VCD of a failed run, unless it is too large to keep. */
  readonly waveform: string | null;
}

/** How to drive one simulator. */
interface Recipe {
  readonly language: GeneratedFile["language"];
  readonly compiler: Tool;
  /** The arguments before the names of the files. */
  readonly compile: readonly string[];
  readonly runner: Tool;
  readonly run: readonly string[];
  /** The further arguments that make a run write `WAVEFORM`. */
  readonly record: readonly string[];
}

/**
 * Runs the simulation again for its waveform, and stops it when that grows too large. The date is left out, so that the
 * same failure gives the same bytes.
 */
async function recordWaveform({ runner, run, record }: Recipe, cwd: string, limits: Limits): Promise<string | null> {
  const path = join(cwd, WAVEFORM);
  const size = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.size;
  const overflow = new AbortController();
  const watch = setInterval(() => (size() ?? 0) > MAX_WAVEFORM_BYTES && overflow.abort(), WATCH_MS);
  const signal = AbortSignal.any(limits.signal ? [limits.signal, overflow.signal] : [overflow.signal]);
  try {
    await runTool(runner, [...run, ...record], { ...limits, cwd, signal });
  } catch (error) {
    if (error !== overflow.signal.reason) throw error;
  } finally {
    clearInterval(watch);
  }
  if ((size() ?? Infinity) > MAX_WAVEFORM_BYTES) return null;
  return (await readFile(path, "latin1")).replace(/^\$date[^$]*\$end\s*/, "");
}

/** Compiles the files of the recipe's language, and runs them beside the files of data. */
export async function simulate(recipe: Recipe, all: readonly GeneratedFile[], limits: Limits): Promise<Simulation> {
  const { compiler, runner } = recipe;
  const files = all.filter(({ language }) => language === recipe.language);
  const version = await toolVersion(compiler, limits.signal);
  if (version === null) {
    const message = `${compiler.name} was found but does not start. To install it: ${installHint(compiler)}`;
    throw new CstepError("missing-tool", [diagnostic("missing-tool", message)]);
  }
  const simulator = `${compiler.name} ${version}`;
  return withWorkspace([...files, ...all.filter(({ language }) => language === "hex")], async (cwd) => {
    const options = { ...limits, cwd };
    const compiled = await runTool(compiler, [...recipe.compile, ...files.map((file) => file.name)], options);
    if (!compiled.succeeded)
      throw internalError(`${compiler.name} refused the generated code:\n${compiled.output.slice(0, 2000)}`);
    const run = await runTool(runner, recipe.run, options);
    if (run.succeeded) return { ...run, simulator, waveform: null };
    // Recording is slow, so only a failure pays for it.
    return { ...run, simulator, waveform: await recordWaveform(recipe, cwd, limits) };
  });
}
