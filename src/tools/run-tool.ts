import { delimiter, resolve } from "node:path";
import { access, constants, stat, statfs } from "node:fs/promises";
import type { Result as ExecaResult } from "execa";
import { CstepError, diagnostic } from "../support/errors.js";
import { guardingExit } from "../support/exit-guard.js";
import { packagePath } from "../support/package-path.js";
import { killTree } from "../support/processes.js";
import { diskFullError, resourceError } from "../support/resources.js";
import { type Tool, installHint } from "./tool.js";
import { environmentIn } from "./workspace.js";

const NO_ROOM = /No space left on device|quota exceeded|File too large|File size limit exceeded/i;
const FROM_OUTSIDE: readonly string[] = ["SIGKILL", "SIGTERM", "SIGINT"];

type Result = Pick<ExecaResult<{ all: true; reject: false }>, "failed" | "signal" | "all" | "shortMessage">;

export interface RunOptions {
  readonly cwd?: string;
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
}

export interface ToolRun {
  readonly succeeded: boolean;
  /** Standard output and standard error, interleaved. */
  readonly output: string;
}

async function isExecutable(path: string): Promise<boolean> {
  try {
    await access(path, constants.X_OK);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

function candidatesFor(command: string): string[] {
  if (/[\\/]/.test(command)) return [resolve(command)];
  const folders = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), packagePath(".tools/bin")];
  const endings = process.platform === "win32" ? [".exe", ".cmd", ""] : [""];
  return folders.flatMap((folder) => endings.map((ending) => resolve(folder, command + ending)));
}

/** Whether an optional tool should be used: it is there, or its variable asks for it. */
export async function isOffered(tool: Tool): Promise<boolean> {
  if (process.env[tool.variable]) return true;
  return (await Promise.all(candidatesFor(tool.command).map(isExecutable))).includes(true);
}

/** A tool's variable wins even when it is wrong, so that a mistake in it does not pass unseen. */
async function locate(tool: Tool): Promise<string> {
  const chosen = process.env[tool.variable] ?? "";
  for (const path of candidatesFor(chosen || tool.command)) if (await isExecutable(path)) return path;
  const cause = chosen ? `${tool.variable} names '${chosen}', which is not a program` : "it was not found";
  const message = `${tool.name} is needed to ${tool.purpose}, but ${cause}. To install it: ${installHint(tool)}`;
  throw new CstepError("missing-tool", [diagnostic("missing-tool", message)]);
}

/** A tool may not notice that its files were cut short, so the disk is asked as well. */
async function ranOutOfRoom({ failed, signal }: Result, output: string, cwd?: string): Promise<boolean> {
  if (failed && (signal === "SIGXFSZ" || NO_ROOM.test(output))) return true;
  if (cwd === undefined) return false;
  const { blocks, bfree, bavail } = await statfs(cwd);
  return blocks > 0 && (failed ? bavail : bfree) === 0;
}

/** Stopping the tool stops all that it has started, and does not wait for those to let go of its output. */
async function runUntil(
  ends: readonly (AbortSignal | undefined)[],
  path: string,
  args: readonly string[],
  cwd?: string,
): Promise<Result> {
  const { execa } = await import("execa");
  for (const end of ends) end?.throwIfAborted();
  const env = cwd === undefined ? {} : environmentIn(cwd);
  const running = execa(path, args, { cwd, env, stdin: "ignore", all: true, reject: false, cleanup: false });
  const stop = (): void => {
    if (running.pid !== undefined && running.exitCode === null && running.signalCode === null) killTree(running.pid);
    running.stdout.destroy();
    running.stderr.destroy();
  };
  for (const end of ends) end?.addEventListener("abort", stop);
  try {
    return await guardingExit(stop, () => running);
  } finally {
    for (const end of ends) end?.removeEventListener("abort", stop);
  }
}

/**
 * Runs a tool to its end. A failing exit status is a result. A missing tool, a time-out, a full disk, an abort or a
 * signal from outside throws.
 */
export async function runTool(tool: Tool, args: readonly string[], options: RunOptions): Promise<ToolRun> {
  const { cwd, timeoutSeconds, signal } = options;
  signal?.throwIfAborted();
  const path = await locate(tool);
  const late = new AbortController();
  const message = `${tool.name} was stopped because it had not finished after ${timeoutSeconds} s`;
  const timer = setTimeout(() => late.abort(resourceError("tool-timeout", message)), timeoutSeconds * 1000);
  const ends = [signal, late.signal];
  const result = await runUntil(ends, path, args, cwd).finally(() => clearTimeout(timer));
  for (const end of ends) end?.throwIfAborted();
  if (result.signal && FROM_OUTSIDE.includes(result.signal))
    throw resourceError("tool-killed", `${tool.name} was ended from outside, by ${result.signal}`);
  const output = result.all || (result.shortMessage ?? "");
  if (await ranOutOfRoom(result, output, cwd)) throw diskFullError();
  return { succeeded: !result.failed, output };
}

/** The version number that a tool states, or null when it does not start properly. */
export async function toolVersion(tool: Tool, signal?: AbortSignal): Promise<string | null> {
  if (tool.versionArgs === null) return locate(tool).then(() => "found");
  const { succeeded, output } = await runTool(tool, tool.versionArgs, { timeoutSeconds: 30, signal });
  return succeeded ? (/\d+\.\d+[\w.-]*/.exec(output)?.[0] ?? "unknown") : null;
}
