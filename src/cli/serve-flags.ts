import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_JOB_LIMITS, type JobLimits } from "../jobs/limits.js";
import { LOG_LEVELS, type LogLevel } from "../support/log-levels.js";
import type { ServeFlags } from "./commands/serve.js";
import { wholeNumber } from "./flags.js";

/** What every process that runs jobs is told. */
export interface ServiceFlags extends JobLimits {
  readonly logLevel: LogLevel;
}

function positive(text: string): number {
  const value = wholeNumber(text);
  if (value === 0) throw new InvalidArgumentError("Expected at least 1.");
  return value;
}

export function addServiceFlags(command: Command): Command {
  const { workers, queueLength, jobSeconds, jobMegabytes } = DEFAULT_JOB_LIMITS;
  return command
    .option("--workers <count>", "how many short jobs run at a time", positive, workers)
    .option("--queue-length <count>", "refuse new jobs while this many wait", positive, queueLength)
    .option("--job-seconds <seconds>", "fail a job that runs longer", positive, jobSeconds)
    .option("--job-megabytes <size>", "fail a job that needs more memory", positive, jobMegabytes)
    .addOption(new Option("--log-level <level>", "the least that is logged").choices(LOG_LEVELS).default("info"));
}

export function jobLimitsOf({ workers, queueLength, jobSeconds, jobMegabytes }: ServiceFlags): JobLimits {
  return { workers, queueLength, jobSeconds, jobMegabytes };
}

/** Not a flag: it holds a password, and any user of the machine can read a command line. */
export function databaseUrl(): string | undefined {
  return process.env.DATABASE_URL || undefined;
}

export function addServeCommand(program: Command): void {
  const serve = program
    .command("serve")
    .description("serve the workbench and the GraphQL API")
    .option("--port <number>", "the port; 0 picks a free one", wholeNumber, 4000)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--data <folder>", "where designs and solutions are kept, unless DATABASE_URL is set", ".cstep")
    .option("--example", "give an empty store verified examples to query");
  addServiceFlags(serve).action(async (flags: ServeFlags) => (await import("./commands/serve.js")).runServe(flags));
}
