import { setFlagsFromString } from "node:v8";
import type { RequestLimits } from "../../api/limits.js";
import { startServer } from "../../api/server.js";
import { createLog } from "../../support/log.js";
import { readText } from "../files.js";
import { printLines } from "../output.js";
import { databaseUrl, type ServiceFlags, takeSecret } from "../serve-flags.js";
import { exitSoon, stopSignal } from "../stop-signal.js";

export interface ServeFlags extends ServiceFlags, RequestLimits {
  readonly port: number;
  readonly host: string;
  readonly data: string;
  readonly tokenFile?: string;
  readonly readTokenFile?: string;
  readonly allowHost?: readonly string[];
  readonly allowOrigin?: readonly string[];
  readonly queueLength: number;
  readonly graceSeconds: number;
  readonly example?: boolean;
}

function takeToken(file: string | undefined, variable: string): string | undefined {
  const inEnvironment = takeSecret(variable);
  return (file === undefined ? inEnvironment : readText(file))?.trim();
}

export async function runServe(flags: ServeFlags): Promise<void> {
  const { port, host, data, allowHost, allowOrigin, graceSeconds, example, logLevel } = flags;
  // As in a worker process: garbage would otherwise pile up for a thousand jobs before V8 collects it.
  setFlagsFromString("--heap-growing-percent=30");
  const log = createLog(logLevel);
  const server = await startServer({
    port,
    host,
    tokens: {
      write: takeToken(flags.tokenFile, "CSTEP_TOKEN"),
      read: takeToken(flags.readTokenFile, "CSTEP_READ_TOKEN"),
    },
    allowedHosts: allowHost,
    allowedOrigins: allowOrigin,
    dataDirectory: data,
    databaseUrl: databaseUrl(),
    limits: flags,
    graceSeconds,
    log,
    example,
  });
  const stopped = stopSignal();
  printLines([`cstep is serving at ${server.url}`]);
  log.info({ signal: await stopped }, "stopping");
  await server.close();
  log.info("stopped");
  exitSoon();
}
