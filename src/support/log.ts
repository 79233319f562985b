import { type Logger, destination, pino } from "pino";
import type { LogLevel } from "./log-levels.js";

export type Log = Logger;

/** One JSON object a line, on standard error. */
export function createLog(level: LogLevel): Log {
  const formatters = { level: (label: string): object => ({ level: label }) };
  return pino({ level, formatters, timestamp: pino.stdTimeFunctions.isoTime }, destination({ dest: 2, sync: true }));
}
