import { CommanderError } from "commander";
import { formatDiagnostic } from "../support/caret.js";
import { CstepError, type FailureKind, inputError, internalError } from "../support/errors.js";
import { printJson } from "./output.js";

export const EXIT_STATUS: Readonly<Record<FailureKind, number>> = {
  verification: 1,
  internal: 1,
  input: 2,
  infeasible: 3,
  "missing-tool": 4,
};

function usageError({ code, message }: CommanderError): CstepError {
  const file = code === "commander.unknownCommand" ? /'(.*\.\w+)'/.exec(message)?.[1] : undefined;
  const advice = file === undefined ? "" : `; did you mean 'cstep synth ${file}'?`;
  return inputError("usage", message.replace(/^error: /, "") + advice);
}

function classify(error: unknown): CstepError {
  if (error instanceof CstepError) return error;
  if (error instanceof CommanderError) return usageError(error);
  if (process.env.CSTEP_DEBUG) console.error(error);
  return internalError(`${error instanceof Error ? error.message : String(error)} (CSTEP_DEBUG=1 shows where)`);
}

/** Prints a failure for a person or a program, and gives the exit status. */
export function reportFailure(error: unknown, json: boolean): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  // Commander has already printed the help that stands in for a missing command.
  if (error instanceof CommanderError && error.code === "commander.help") return EXIT_STATUS.input;
  const { kind, diagnostics } = classify(error);
  if (json) printJson({ errors: diagnostics });
  else for (const entry of diagnostics) console.error(formatDiagnostic(entry));
  return EXIT_STATUS[kind];
}
