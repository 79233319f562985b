import { type DestinationStream, type Logger, pino } from "pino";
import type { LogLevel } from "./log-levels.js";

export type Log = Logger;

/** While this much waits for a reader that has stalled, further lines are dropped. The server goes on. */
const BACKLOG_BYTES = 16 * 1024 * 1024;

/** pino's own destination would hold up the server, or at least its exit, until a stalled reader goes on. */
function standardError(): DestinationStream {
  const { stderr } = process;
  // Nor is a reader that has left a reason to stop serving.
  if (stderr.listenerCount("error") === 0) stderr.on("error", () => undefined);
  return { write: (line) => void (stderr.writableLength < BACKLOG_BYTES && stderr.write(line)) };
}

/** Leaves out the other properties, where a driver or a parser may have put a password or a source. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, code, stack } = error as NodeJS.ErrnoException;
  return { name, message, code, stack };
}

/** One JSON object a line, by default on standard error. An exception goes under the key `err`. */
export function createLog(level: LogLevel, stream: DestinationStream = standardError()): Log {
  const formatters = { level: (label: string): object => ({ level: label }) };
  const timestamp = pino.stdTimeFunctions.isoTime;
  return pino({ level, formatters, timestamp, serializers: { err: describeError } }, stream);
}
