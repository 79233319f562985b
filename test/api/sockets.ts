import { once } from "node:events";
import { createClient } from "graphql-ws";
import { onTestFinished } from "vitest";
import WebSocket from "ws";

export const socketUrl = (url: string) => `${url.replace(/^http/, "ws")}/graphql`;

/** Gives the results of an operation over a real socket, which closes with the test. */
export async function* subscribe(url: string, query: string, variables = {}) {
  const client = createClient({ url: socketUrl(url), webSocketImpl: WebSocket, retryAttempts: 0 });
  onTestFinished(() => client.dispose());
  for await (const result of client.iterate({ query, variables })) yield JSON.parse(JSON.stringify(result));
}

export async function collect<Item>(items: AsyncIterable<Item>) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A socket that has said nothing yet, for tests of the protocol itself. It closes with the test. */
export async function openSocket(url: string, headers: Record<string, string> = {}) {
  const socket = new WebSocket(socketUrl(url), "graphql-transport-ws", { headers });
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  const closed = new Promise<number>((resolve) => socket.on("error", () => undefined).once("close", resolve));
  const send = (message: object) => socket.send(JSON.stringify(message));
  /** The next message with the same id. */
  const exchange = (message: { type: string; id?: string; payload?: object }) => {
    send(message);
    return new Promise<string>((resolve, reject) => {
      socket.on("message", (data: Buffer) => JSON.parse(String(data)).id === message.id && resolve(String(data)));
      void closed.then((code) => reject(new Error(`closed with ${code}`)));
    }).then((text) => JSON.parse(text));
  };
  const begin = (payload = {}) => exchange({ type: "connection_init", payload });
  let operations = 0;
  /** The first result, shaped as over HTTP. */
  const run = async (payload: object) => {
    const answer = await exchange({ type: "subscribe", id: String(++operations), payload });
    return answer.type === "error" ? { errors: answer.payload } : answer.payload;
  };
  return { socket, closed, send, begin, run };
}
