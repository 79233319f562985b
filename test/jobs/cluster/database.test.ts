import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { openPostgresStore } from "../../../src/store/postgres.js";
import type { CstepError } from "../../../src/support/errors.js";
import { dropConnections, freshDatabase } from "../../support/postgres.js";

async function closedPort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function refusalOf(url: string) {
  const error = await openPostgresStore(url).catch((error: unknown) => error);
  return (error as CstepError).diagnostics[0];
}

test("several stores open one empty database at once, and outlive their connections", async () => {
  const url = await freshDatabase();
  const stores = await Promise.all([1, 2, 3, 4].map(() => openPostgresStore(url)));
  for (const store of stores) onTestFinished(() => store.close());
  expect(await dropConnections(url)).toBeGreaterThanOrEqual(stores.length);
  for (const store of stores) await expect.poll(() => store.designs().page({ first: 1 })).toMatchObject({ items: [] });
});

test("an unreachable server or a missing database is named, without the password", async () => {
  const port = await closedPort();
  expect(await refusalOf(`postgres://ann:secret@127.0.0.1:${port}/lab`)).toMatchObject({
    code: "unusable-database",
    message: `cannot use database 'lab' at 127.0.0.1:${port}: connect ECONNREFUSED 127.0.0.1:${port}`,
  });
  const { message } = await refusalOf(`${await freshDatabase()}_not?password=secret`);
  expect(message).toMatch(/does not exist/);
  expect(message).not.toMatch(/secret/);
});

test.each([
  "secret",
  "mysql://ann:secret@127.0.0.1:PORT/lab",
  "postgres://ann:secret@127.0.0.1:PORTx/lab",
  "postgres://127.0.0.1:PORT/secret@127.0.0.1:PORT/lab",
  "postgres://127.0.0.1:PORT?secret@127.0.0.1:PORT/lab",
  "postgres://127.0.0.1:PORT#secret@127.0.0.1:PORT/lab",
])("the URL %s is refused, and not repeated", async (url) => {
  const { code, message } = await refusalOf(url.replaceAll("PORT", String(await closedPort())));
  expect(code).toBe("bad-database-url");
  expect(message).not.toMatch(/secret/);
});
