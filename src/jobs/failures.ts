// What a client is told of a failure. The details go to the log.
import { homedir, tmpdir } from "node:os";
import { CstepError, type Diagnostic, internalError } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { packagePath } from "../support/package-path.js";

/** Folders from the root, and not those of a web address, a relative path or a comment. */
const FOLDERS = /(?<![\w./\\)\]-])(?:file:\/\/)?(?:\/(?:[^\s/:'"`*]+\/)+|[A-Z]:\\(?:[^\s\\:'"]+\\)+)/g;
const STACK_LINE = /^\s+at .*(?::\d+:\d+|<anonymous>|index \d+)\)?$\n?/gm;

export function withoutServerDetails(text: string): string {
  // The pattern takes a space for the end of a path, so the known folders first lose theirs.
  const spaced = [tmpdir(), packagePath("."), homedir()].filter((folder) => folder.includes(" "));
  const plain = spaced.reduce((rest, folder) => rest.replaceAll(folder, folder.replaceAll(" ", "_")), text);
  return plain.replace(STACK_LINE, "").replace(FOLDERS, "");
}

function shown(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, message: withoutServerDetails(diagnostic.message) };
}

export function explain(error: unknown, log: Log): CstepError {
  // These speak only of what the client sent, which may name files of its own.
  if (error instanceof CstepError && (error.kind === "input" || error.kind === "infeasible")) return error;
  log.error({ err: error }, "work failed");
  if (error instanceof CstepError) return new CstepError(error.kind, error.diagnostics.map(shown));
  return internalError("see the server's log");
}
