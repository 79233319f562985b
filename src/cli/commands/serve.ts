import { startServer } from "../../api/server.js";
import { createLog } from "../../support/log.js";
import { printLines } from "../output.js";
import { databaseUrl, jobLimitsOf, type ServiceFlags } from "../serve-flags.js";
import { stopSignal } from "../stop-signal.js";

export interface ServeFlags extends ServiceFlags {
  readonly port: number;
  readonly host: string;
  readonly data: string;
  readonly example?: boolean;
}

export async function runServe(flags: ServeFlags): Promise<void> {
  const { port, host, data, example, logLevel } = flags;
  const server = await startServer({
    port,
    host,
    dataDirectory: data,
    databaseUrl: databaseUrl(),
    limits: jobLimitsOf(flags),
    log: createLog(logLevel),
    example,
  });
  const stopped = stopSignal();
  printLines([`cstep is serving at ${server.url}`]);
  await stopped;
  await server.close();
}
