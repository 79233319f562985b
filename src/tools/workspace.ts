// Temporary folders for tools. A folder's name tells which process made it, so another can clear up after that one.
import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdtempSync, readdirSync, readlinkSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { GeneratedFile } from "../emit/generated.js";
import { guardingExit } from "../support/exit-guard.js";
import { isRunning, killByEnvironment } from "../support/processes.js";
import { diskFullError } from "../support/resources.js";

export type TextFile = Pick<GeneratedFile, "name" | "content">;

const NAME = /^cstep-([\da-f]{8})-(\d+)-\w{6}$/;
const PID_NAMESPACE = "/proc/self/ns/pid";
const DAY_MS = 24 * 3600 * 1000;
/** A quota or a limit on the size of files is as good as a full disk. */
const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"];

/** Machines and containers may share a folder, and a process id means something only in its own. */
function placeTag(): string {
  const namespace = existsSync(PID_NAMESPACE) ? readlinkSync(PID_NAMESPACE) : "";
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 8);
}

/** Keeps a tool's own temporary files in the folder, and marks every process that it starts. */
export function environmentIn(folder: string): Record<string, string> {
  return { TMPDIR: folder, CSTEP_WORKSPACE: folder };
}

function clear(folder: string): void {
  killByEnvironment("CSTEP_WORKSPACE", folder);
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** Clears the folders of processes that have died, and those of `pid`, and ends the tools in them. Never throws. */
export function sweepWorkspaces(pid?: number): void {
  const [root, here] = [resolve(tmpdir()), placeTag()];
  const quietly = (step: () => void): void => {
    try {
      step();
    } catch {
      // Another user's, or another process was quicker.
    }
  };
  const sweep = ([name, place, owner]: RegExpExecArray): void => {
    const folder = join(root, name);
    const abandoned =
      place === here
        ? Number(owner) === pid || !isRunning(Number(owner))
        : lstatSync(folder).mtimeMs < Date.now() - DAY_MS;
    if (abandoned) clear(folder);
  };
  quietly(() => {
    for (const match of readdirSync(root).map((name) => NAME.exec(name))) if (match) quietly(() => sweep(match));
  });
}

/** Runs `work` in a temporary folder that holds `files`, and removes the folder however that ends. */
export async function withWorkspace<T>(files: readonly TextFile[], work: (folder: string) => Promise<T>): Promise<T> {
  let folder: string | undefined;
  const cleanUp = (): void => {
    if (folder !== undefined) clear(folder);
  };
  return guardingExit(cleanUp, async () => {
    try {
      folder = mkdtempSync(resolve(tmpdir(), `cstep-${placeTag()}-${process.pid}-`));
      for (const { name, content } of files) await writeFile(join(folder, name), content);
      return await work(folder);
    } catch (error) {
      throw error instanceof Error && "code" in error && NO_ROOM.includes(String(error.code)) ? diskFullError() : error;
    } finally {
      cleanUp();
    }
  });
}
