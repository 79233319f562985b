import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { type ServerOptions, startServer } from "../../src/api/server.js";
import { packagePath } from "../../src/support/package-path.js";

export const fixture = (name: string) => readFileSync(packagePath(`fixtures/${name}`), "utf8");

const folders: string[] = [];
const servers: { close(): Promise<void> }[] = [];

// Registered on import, so it runs after the test file's own hooks.
afterAll(async () => {
  await Promise.all(servers.map((server) => server.close()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Removed when the test file ends. */
export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cstep-api-"));
  folders.push(folder);
  return folder;
}

/** Closed when the test file ends, if not before. */
export async function serve(dataDirectory = newFolder(), options: Partial<ServerOptions> = {}) {
  const server = await startServer({ port: 0, host: "127.0.0.1", dataDirectory, ...options });
  servers.push(server);
  const post = (body: string) =>
    fetch(`${server.url}/graphql`, { method: "POST", headers: { "content-type": "application/json" }, body });
  const send = async (query: string, variables = {}) =>
    JSON.parse(await (await post(JSON.stringify({ query, variables }))).text());
  const ask = async (query: string, variables = {}) => {
    const { data, errors } = await send(query, variables);
    expect(errors).toBeUndefined();
    return data;
  };
  return { ...server, post, send, ask };
}
