// A store or a client that never answers must not hold the server.
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { List } from "../../src/store/lists/list.js";
import { createLog } from "../../src/support/log.js";
import { newFolder, serve } from "./client.js";
import { openSocket } from "./sockets.js";
import { http } from "./transports.js";

const PING_MS = 12_000;
const CLOSED_ABNORMALLY = 1006;

const api = await serve(newFolder(), { log: createLog("silent") });

test("the health check gives up on a store that does not answer", async () => {
  const health = () => http(`${api.url}/health`).then(({ status, json }) => [status, json().status]);
  vi.spyOn(List.prototype, "page").mockReturnValueOnce(new Promise(() => undefined));
  expect(await health()).toEqual([503, "store-unavailable"]);
  expect(await health()).toEqual([200, "ok"]);
});

test("a socket that ignores a ping is dropped, and one that answers stays", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const [silent, lively] = [await openSocket(api.url), await openSocket(api.url)];
  await Promise.all([silent.begin(), lively.begin()]);
  vi.spyOn(silent.socket, "pong").mockReturnValue();
  // Its answer also shows that the server has had the pong before it.
  const works = async ({ run }: typeof lively) =>
    expect(await run({ query: "{ __typename }" })).toEqual({ data: { __typename: "Query" } });

  vi.advanceTimersByTime(PING_MS);
  await Promise.all([silent, lively].map(({ socket }) => once(socket, "ping")));
  await Promise.all([silent, lively].map(works));

  vi.advanceTimersByTime(PING_MS);
  expect(await silent.closed).toBe(CLOSED_ABNORMALLY);
  await works(lively);
});
