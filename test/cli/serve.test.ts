import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { openSocket } from "../api/sockets.js";
import { bearer, http, READ_TOKEN, WRITE_TOKEN } from "../api/transports.js";
import { CLI, cstep, scratchFolder } from "../support/cli.js";

/** A server that has been sent SIGTERM, and waits for a socket to agree to close. */
async function stoppingServer(whileServing: (url: string) => Promise<void> = () => Promise.resolve()) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "token"), `${READ_TOKEN}\n`);
  const args = "serve --port 0 --read-token-file token --query-depth 2 --grace-seconds 600".split(" ");
  const server = execa(process.execPath, [CLI, ...args], { cwd, env: { CSTEP_TOKEN: WRITE_TOKEN }, reject: false });
  onTestFinished(async () => {
    server.kill("SIGKILL");
    await server;
  });
  const line = String(await once(server.stdout, "data"));
  expect(line).toMatch(/^cstep is serving at http:\/\/127\.0\.0\.1:\d+\n$/);
  const url = line.trim().split(" ")[4];
  await whileServing(url);
  const { socket, begin } = await openSocket(url, bearer(READ_TOKEN));
  await begin();
  socket.pause();
  server.kill("SIGTERM");
  await expect.poll(async () => (await http(`${url}/health`)).status, { timeout: 60_000 }).toBe(503);
  return { server, socket };
}

test("tokens come from the environment and a file, the log is JSON, and SIGTERM is graceful", async () => {
  const { server, socket } = await stoppingServer(async (url) => {
    const access = async (token?: string) => (await http(`${url}/access`, bearer(token))).json().access;
    expect([await access(), await access(READ_TOKEN), await access(WRITE_TOKEN)]).toEqual(["none", "read", "write"]);
    const deep = await http(`${url}/graphql`, bearer(READ_TOKEN), '{ "query": "{ jobs { nodes { id } } }" }');
    expect(deep.json().errors[0].extensions).toEqual({ code: "QUERY_TOO_DEEP", limit: 2, found: 3 });
  });
  socket.resume();
  const { exitCode, stderr } = await server;
  expect(exitCode).toBe(0);
  const entries = stderr.split("\n").map((line) => JSON.parse(line));
  expect(entries).toContainEqual(expect.objectContaining({ status: 400, refusal: "QUERY_TOO_DEEP" }));
  expect(entries.at(-1)).toMatchObject({ level: "info", msg: "stopped" });
});

test("a second signal ends the server at once", async () => {
  const { server } = await stoppingServer();
  server.kill("SIGINT");
  expect((await server).exitCode).toBe(130);
});

test("without a token, another host is a usage error", async () => {
  const { exitCode, stderr } = await cstep(["serve", "--port", "0", "--host", "0.0.0.0"]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("CSTEP_TOKEN")]);
});
