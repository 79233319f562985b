import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../../src/api/server.js";
import { openSqliteStore } from "../../src/store/sqlite.js";
import { newFolder, serve } from "./client.js";

const folder = newFolder();
let api: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  api = await serve(join(folder, "empty"));
});

afterAll(async () => {
  await api.close();
  rmSync(folder, { recursive: true });
});

test("examples are verified, survive a restart, and an interrupted job runs again", async () => {
  const data = join(folder, "examples");
  const query = "{ solutions { nodes { id design { id name } verification { passed } files { content } } } }";
  const first = await serve(data, { example: true });
  const before = await first.ask(query).finally(first.close);
  expect(before.solutions.nodes).toMatchObject(
    ["diffeq", "gcd"].map((name) => ({ design: { name }, verification: { passed: true } })),
  );

  const store = await openSqliteStore(data);
  const designId = before.solutions.nodes[0].design.id;
  const id = await store.jobs.add({ kind: "schedule", designId, libraryId: "osu018", options: {} });
  await store.jobs.start(id);
  await store.close();

  const second = await serve(data, { example: true });
  try {
    const status = async () => (await second.ask(`{ job(id: "${id}") { status } }`)).job.status;
    await expect.poll(status, { timeout: 60_000, interval: 200 }).toBe("SUCCEEDED");
    expect((await second.ask(query)).solutions.nodes.slice(1)).toEqual(before.solutions.nodes);
  } finally {
    await second.close();
  }
});

test("a port in use and an unusable folder are clear errors", async () => {
  const options = { port: Number(new URL(api.url).port), host: "127.0.0.1", dataDirectory: join(folder, "other") };
  await expect(startServer(options)).rejects.toMatchObject({ kind: "input", diagnostics: [{ code: "port-in-use" }] });
  writeFileSync(join(folder, "file"), "");
  await expect(serve(join(folder, "file"))).rejects.toMatchObject({ diagnostics: [{ code: "unusable-data-folder" }] });
});

test("a browser is led to GraphiQL", async () => {
  const page = async (path: string) => (await fetch(api.url + path, { headers: { accept: "text/html" } })).text();
  const html = await page("/graphiql");
  expect(await page("/graphql")).toBe(html);
  const links = [...html.matchAll(/(?:src|href)="(?!data:)(.*?)"/g)].map(([, link]) => link);
  expect(links.length).toBeGreaterThan(1);
  for (const link of links) {
    expect(link).toMatch(/^\/web\//);
    expect((await fetch(api.url + link, { method: "HEAD" })).status).toBe(200);
  }
});

test("a malformed request gets JSON without a stack", async () => {
  for (const body of ["{", "{}", '{"query": "{ nothing }"}']) {
    const response = await api.post(body);
    const text = await response.text();
    expect(response.status).toBe(400);
    expect(JSON.parse(text).errors).toHaveLength(1);
    expect(text).not.toMatch(/node_modules|internal fault/);
  }
  expect((await api.send("{ jobs(first: -1) { nodes { id } } }")).errors[0].message).toContain("at least 0");
});
