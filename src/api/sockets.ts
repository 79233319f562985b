// GraphQL over WebSocket.
import { once } from "node:events";
import type { Server } from "node:http";
import { handleProtocols } from "graphql-ws";
import { type VerifyClientCallbackAsync, WebSocketServer } from "ws";
import { strangerRefusal } from "./guard/policy.js";
import { Trace } from "./observe/trace.js";
import type { Service } from "./service.js";
import { serveConnection } from "./socket/connection.js";

const GOING_AWAY = 1001;

/** A browser lets any page open a socket to any server: CORS does not apply. */
function refuseStrangers(service: Service): VerifyClientCallbackAsync {
  return ({ req }, answer) => {
    const refusal = strangerRefusal(service.policy, req.headers);
    if (!refusal) return answer(true);
    const trace = new Trace(service, "socket");
    trace.refuse(refusal);
    trace.end();
    answer(false, refusal.status, JSON.stringify({ errors: [refusal] }), { "Content-Type": "application/json" });
  };
}

/** Gives a function that closes every socket, and cuts off those that do not answer in time. */
export function serveSockets(server: Server, service: Service): (graceMs: number) => Promise<void> {
  const sockets = new WebSocketServer({
    noServer: true,
    path: "/graphql",
    // A message that is somewhat too large is read, so that its operation can be refused and the others go on.
    maxPayload: 2 * service.limits.bodyBytes,
    handleProtocols,
    verifyClient: refuseStrangers(service),
  });
  server.on("upgrade", (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, (socket) => serveConnection(service, socket, request));
  });
  return async (graceMs) => {
    const cutOff = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), graceMs);
    for (const socket of sockets.clients) socket.close(GOING_AWAY, "Going away");
    sockets.close();
    await once(sockets, "close");
    clearTimeout(cutOff);
  };
}
