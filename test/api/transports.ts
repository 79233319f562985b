import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { openSocket } from "./sockets.js";

export const WRITE_TOKEN = "write-0123456789abcdef";
export const READ_TOKEN = "read-0123456789abcdef";
export const TOKENS = { write: WRITE_TOKEN, read: READ_TOKEN };

export const bearer = (token?: string): Record<string, string> => (token ? { authorization: `Bearer ${token}` } : {});

/** Unlike `fetch`, this sends any header as it is given. */
export async function http(url: string, headers: Record<string, string> = {}, body?: string, method?: string) {
  const json = body === undefined ? {} : { "content-type": "application/json" };
  const sent = request(url, {
    method: method ?? (body === undefined ? "GET" : "POST"),
    headers: { ...json, ...headers },
  });
  const [response] = (await once(sent.end(body), "response")) as [IncomingMessage];
  const content = await text(response);
  sent.destroy();
  return { status: response.statusCode, headers: response.headers, text: content, json: () => JSON.parse(content) };
}

/** Runs an operation over HTTP and over a socket, and gives the answer that both must agree on. */
export async function onBoth(url: string, payload: object, token?: string) {
  const response = await http(`${url}/graphql`, bearer(token), JSON.stringify(payload));
  const socket = await openSocket(url);
  await socket.begin(bearer(token));
  expect(await socket.run(payload)).toEqual(response.json());
  return { status: response.status, ...response.json() };
}
