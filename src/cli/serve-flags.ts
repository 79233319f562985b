import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_GRACE_SECONDS, DEFAULT_PAGE, DEFAULT_REQUEST_LIMITS } from "../api/limits.js";
import { DEFAULT_JOB_LIMITS, type JobLimits } from "../jobs/limits.js";
import { LOG_LEVELS, type LogLevel } from "../support/log-levels.js";
import type { ServeFlags } from "./commands/serve.js";
import { names, wholeNumber } from "./flag-values.js";
import { addDataFlag } from "./store-flags.js";

/** What every process that runs jobs is told. */
export interface ServiceFlags extends Omit<JobLimits, "queueLength"> {
  readonly logLevel: LogLevel;
}

/** A timer that is set for longer fires at once. */
export const MOST_SECONDS = Math.floor(2 ** 31 / 1000);
/** An idle worker takes about half of this. */
const LEAST_JOB_MEGABYTES = 256;

export function within(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = wholeNumber(text);
    if (value < least) throw new InvalidArgumentError(`Expected at least ${least}.`);
    if (value > most) throw new InvalidArgumentError(`Expected at most ${most}.`);
    return value;
  };
}

const positive = within(1);

export function addServiceFlags(command: Command): Command {
  const { workers, jobSeconds, jobMegabytes } = DEFAULT_JOB_LIMITS;
  return command
    .option("--workers <count>", "how many short jobs run at a time", positive, workers)
    .option("--job-seconds <seconds>", "fail a job that runs longer", within(1, MOST_SECONDS), jobSeconds)
    .option("--job-megabytes <size>", "fail a job that needs more memory", within(LEAST_JOB_MEGABYTES), jobMegabytes)
    .addOption(new Option("--log-level <level>", "the least that is logged").choices(LOG_LEVELS).default("info"));
}

export function jobLimitsOf({ workers, jobSeconds, jobMegabytes }: ServiceFlags): JobLimits {
  return { ...DEFAULT_JOB_LIMITS, workers, jobSeconds, jobMegabytes };
}

/**
 * A secret is never a flag's value, since any user of the machine can read a command line. It can be read once: then it
 * leaves the environment, which workers and tools inherit.
 */
export function takeSecret(variable: string): string | undefined {
  const secret = process.env[variable];
  Reflect.deleteProperty(process.env, variable);
  return secret;
}

export function databaseUrl(): string | undefined {
  return takeSecret("DATABASE_URL") || undefined;
}

function addAccessFlags(command: Command): Command {
  return command
    .option("--host <address>", "the address to listen on; any but loopback needs a token", "127.0.0.1")
    .option("--token-file <file>", "holds the token that every request needs (default: $CSTEP_TOKEN)")
    .option("--read-token-file <file>", "holds a token that may only read (default: $CSTEP_READ_TOKEN)")
    .option("--allow-host <names>", "further names of this server, such as a proxy's; needs a token", names)
    .option("--allow-origin <origins>", "other sites whose pages may use the API", names);
}

function addRequestLimitFlags(command: Command): Command {
  const limits = DEFAULT_REQUEST_LIMITS;
  return command
    .option("--queue-length <count>", "refuse new jobs while this many wait", positive, DEFAULT_JOB_LIMITS.queueLength)
    .option("--body-bytes <size>", "refuse a larger request", within(1024, 2 ** 28), limits.bodyBytes)
    .option("--document-tokens <count>", "refuse a larger GraphQL document", positive, limits.documentTokens)
    .option("--query-depth <levels>", "refuse a deeper query", positive, limits.queryDepth)
    .option("--query-cost <points>", "refuse a query that is estimated to cost more", positive, limits.queryCost)
    .option("--result-values <count>", "give up on a larger result", positive, limits.resultValues)
    .option("--page-size <count>", "refuse a larger page", within(DEFAULT_PAGE), limits.pageSize)
    .option("--subscriptions <count>", "refuse more operations on one socket", positive, limits.subscriptions)
    .option(
      "--handshake-seconds <seconds>",
      "drop a socket that has not begun by then",
      within(1, MOST_SECONDS),
      limits.handshakeSeconds,
    );
}

export function addServeCommand(program: Command): void {
  const serve = program
    .command("serve")
    .description("serve the workbench and the GraphQL API")
    .option("--port <number>", "the port; 0 picks a free one", wholeNumber, 4000)
    .option("--example", "give an empty store verified examples to query")
    .option(
      "--grace-seconds <seconds>",
      "how long answers have to get out at shutdown",
      within(0, MOST_SECONDS),
      DEFAULT_GRACE_SECONDS,
    );
  for (const addFlags of [addDataFlag, addAccessFlags, addRequestLimitFlags, addServiceFlags]) addFlags(serve);
  serve.action(async (flags: ServeFlags) => (await import("./commands/serve.js")).runServe(flags));
}
