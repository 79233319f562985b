import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { openBackend } from "../jobs/backend.js";
import { DEFAULT_JOB_LIMITS, type JobLimits } from "../jobs/limits.js";
import type { JobRecord } from "../store/records.js";
import { inputError } from "../support/errors.js";
import { createLog, type Log } from "../support/log.js";
import { createApp } from "./app.js";
import type { Context } from "./context.js";
import { bracketed, createPolicy, type PolicyOptions } from "./guard/policy.js";
import { DEFAULT_GRACE_SECONDS, DEFAULT_REQUEST_LIMITS, type RequestLimits } from "./limits.js";
import { Metrics } from "./observe/metrics.js";
import { seedExamples } from "./seed.js";
import type { Service } from "./service.js";
import { serveSockets } from "./sockets.js";

const SWEEP_MS = 20;
/** In milliseconds. A connection that never finishes its request has shown no token, and must not stay for long. */
const SLOW_CLIENTS = { headersTimeout: 10_000, requestTimeout: 120_000, connectionsCheckingInterval: 2000 };

export interface ServerOptions extends PolicyOptions {
  /** 0 takes any free port. */
  readonly port: number;
  readonly dataDirectory: string;
  /** Of a PostgreSQL database, which then takes the place of the folder. */
  readonly databaseUrl?: string;
  readonly limits?: Partial<JobLimits & RequestLimits>;
  /** How long answers that are under way have to get out when the server closes. */
  readonly graceSeconds?: number;
  /** By default, warnings and errors go to standard error. */
  readonly log?: Log;
  /** Fills an empty store with verified examples first. */
  readonly example?: boolean;
}

export interface RunningServer {
  /** Without a path. The API is at /graphql. */
  readonly url: string;
  close(): Promise<void>;
}

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw inputError("port-in-use", `port ${port} of ${host} is in use; choose another`);
    throw inputError("cannot-listen", `cannot listen on port ${port} of ${host}: ${message}`);
  }
  return `http://${bracketed(host)}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server, graceMs: number): Promise<void> {
  const cutOff = setTimeout(() => server.closeAllConnections(), graceMs);
  // Node closes the connections that are idle now, but keeps those that become so.
  const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(cutOff);
  clearInterval(sweep);
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { port, host, dataDirectory, databaseUrl, example, log = createLog("warn") } = options;
  const policy = createPolicy(options);
  const limits = { ...DEFAULT_JOB_LIMITS, ...DEFAULT_REQUEST_LIMITS, ...options.limits };
  const graceMs = (options.graceSeconds ?? DEFAULT_GRACE_SECONDS) * 1000;
  const metrics = new Metrics();
  const onJobEnd = (job: JobRecord): void => metrics.jobEnded(job);
  const backend = await openBackend({ dataDirectory, databaseUrl, limits, log, onJobEnd });
  const { store, queue, reader } = backend;
  const context: Context = { store, queue, reader };
  const stopping = new AbortController();
  const service: Service = { context, policy, limits, log, metrics, stopping: stopping.signal };
  const { app, stop } = await createApp(service);
  const server = createServer(SLOW_CLIENTS, app);
  const closeSockets = serveSockets(server, service);

  const shutDown = async (): Promise<void> => {
    stopping.abort();
    // The queue goes first: that lets waiting mutations answer. Subscribers are told at once that the server is going
    // away, or they would take the end of their events for the end of their jobs.
    await Promise.all([queue.close(), closeSockets(graceMs)]);
    await drain(server, graceMs);
    await stop();
    await backend.close();
  };
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= shutDown());

  try {
    const url = await listen(server, host, port);
    await queue.resume();
    const seed = (): Promise<void> => seedExamples(context);
    if (example) await (backend.withWorker?.(seed) ?? seed());
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
