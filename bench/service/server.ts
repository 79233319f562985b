// A real `cstep serve` with every default, on a free loopback port.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { Agent, type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { CLI } from "../process.js";

/** A request that takes longer has failed. */
const PATIENCE_MS = 60_000;

export interface Server {
  readonly pid: number;
  /** Throws unless the answer has status 200 and no errors. */
  ask<Data>(query: string, variables?: object): Promise<Data>;
}

/** `fetch` would take several times the CPU from the server that is being measured. */
async function post<Data>(url: string, agent: Agent, body: object): Promise<Data> {
  const headers = { "content-type": "application/json" };
  const sent = request(`${url}/graphql`, { method: "POST", agent, headers });
  sent.setTimeout(PATIENCE_MS, () => sent.destroy(new Error(`no answer in ${PATIENCE_MS} ms`)));
  const [response] = (await once(sent.end(JSON.stringify(body)), "response")) as [IncomingMessage];
  const { data, errors } = JSON.parse(await text(response)) as { data: Data; errors?: unknown };
  if (response.statusCode !== 200 || errors) throw new Error(`${response.statusCode}: ${JSON.stringify(errors)}`);
  return data;
}

async function announcedUrl(output: NodeJS.ReadableStream | null): Promise<string | undefined> {
  if (output) for await (const line of createInterface(output)) return /http:\S+/.exec(line)?.[0];
  return undefined;
}

/** The log goes to a file beside the data folder. No variable, such as DATABASE_URL, reaches the server but PATH. */
export async function withServer<Result>(data: string, work: (server: Server) => Promise<Result>): Promise<Result> {
  const logFile = `${data}.log`;
  const log = openSync(logFile, "a");
  const child = spawn(process.execPath, [CLI, "serve", "--port", "0", "--data", data], {
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", log],
  });
  closeSync(log);
  const exited = once(child, "exit");
  // Only with a time-out does an agent drop an idle connection before the server does.
  const agent = new Agent({ keepAlive: true, timeout: PATIENCE_MS });
  try {
    const url = await announcedUrl(child.stdout);
    if (!url || !child.pid) throw new Error(`the server did not start: ${readFileSync(logFile, "utf8")}`);
    return await work({ pid: child.pid, ask: (query, variables) => post(url, agent, { query, variables }) });
  } finally {
    agent.destroy();
    child.kill();
    await exited;
  }
}
