import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { openBackend } from "../jobs/backend.js";
import { DEFAULT_JOB_LIMITS, type JobLimits } from "../jobs/limits.js";
import { inputError } from "../support/errors.js";
import { createLog, type Log } from "../support/log.js";
import { createApp } from "./app.js";
import type { Context } from "./context.js";
import { seedExamples } from "./seed.js";
import { serveSockets } from "./sockets.js";

/** How long answers that are under way have to get out when the server closes. */
const DRAIN_MS = 1000;

export interface ServerOptions {
  /** 0 takes any free port. */
  readonly port: number;
  readonly host: string;
  readonly dataDirectory: string;
  /** Of a PostgreSQL database, which then takes the place of the folder. */
  readonly databaseUrl?: string;
  readonly limits?: Partial<JobLimits>;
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
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server): Promise<void> {
  const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(cutOff);
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { port, host, dataDirectory, databaseUrl, example, log = createLog("warn") } = options;
  const limits = { ...DEFAULT_JOB_LIMITS, ...options.limits };
  const backend = await openBackend({ dataDirectory, databaseUrl, limits, log });
  const { store, queue, reader } = backend;
  const context: Context = { store, queue, reader };
  const { app, stop } = await createApp(context);
  const server = createServer(app);
  let closeSockets: ((graceMs: number) => Promise<void>) | undefined;

  const shutDown = async (): Promise<void> => {
    // The queue goes first: that lets waiting mutations answer. Subscribers are told at once that the server is going
    // away, or they would take the end of their events for the end of their jobs.
    await Promise.all([queue.close(), closeSockets?.(DRAIN_MS)]);
    await drain(server);
    await stop();
    await backend.close();
  };
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= shutDown());

  try {
    // A second server started by mistake fails here, before it can take the first one's jobs.
    const url = await listen(server, host, port);
    closeSockets = serveSockets(server, context);
    await queue.resume();
    if (example) await seedExamples(context);
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
