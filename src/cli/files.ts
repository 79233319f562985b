import { closeSync, mkdirSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText, LARGEST_INPUT } from "../support/decode.js";
import { CstepError, inputError } from "../support/errors.js";

const CHUNK_BYTES = 65_536;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EEXIST: "a file is in the way",
  ENOTDIR: "a file is in the way",
  ENOSPC: "the disk is full",
};

export function fileError(verb: "read" | "write", path: string, error: unknown): CstepError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return inputError(`cannot-${verb}`, `cannot ${verb} '${path}': ${CAUSES[code] ?? message}`);
}

/** Stops just past the size limit, because a pipe or a device may never end. */
function readBytes(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    for (let total = 0, size = 1; size > 0 && total <= LARGEST_INPUT; total += size) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      size = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, size));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

export function readText(path: string): string {
  try {
    return decodeText(readBytes(path), path);
  } catch (error) {
    throw error instanceof CstepError ? error : fileError("read", path, error);
  }
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

/** Writes the files into `folder`, unless one would replace `input`. Gives their paths. */
export function writeFiles(
  folder: string,
  files: readonly { name: string; content: string | Uint8Array }[],
  input: string,
): string[] {
  const paths = files.map(({ name }) => join(folder, name));
  let clash: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    clash = paths.find((path) => isSameFile(path, input));
    if (!clash) files.forEach(({ content }, index) => writeFileSync(paths[index], content));
  } catch (error) {
    throw fileError("write", folder, error);
  }
  if (clash) throw inputError("overwrites-input", `'${clash}' would replace the input; give --out another folder`);
  return paths;
}
