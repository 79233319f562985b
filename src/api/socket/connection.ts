// The life of one socket. The adapter that comes with graphql-ws would print faults, and tell them to the client.
import type { IncomingMessage } from "node:http";
import { CloseCode } from "graphql-ws";
import type { WebSocket } from "ws";
import { HIDDEN_FAULT } from "../faults.js";
import type { Service } from "../service.js";
import { createProtocol } from "./protocol.js";

const PING_MS = 12_000;
/** Plenty for a first message with a token. */
const HANDSHAKE_BYTES = 16 * 1024;

/** Gives a socket little time and room until the function that it returns is called. */
function onProbation(socket: WebSocket, { socket: stream }: IncomingMessage, seconds: number): () => void {
  const cutOff = (code: CloseCode, reason: string): void => {
    socket.close(code, reason);
    socket.terminate();
  };
  const deadline = setTimeout(
    () => cutOff(CloseCode.ConnectionInitialisationTimeout, "Connection initialisation timeout"),
    seconds * 1000,
  );
  const mostBytes = stream.bytesRead + HANDSHAKE_BYTES;
  const checkBytes = (): void => {
    if (stream.bytesRead > mostBytes) cutOff(CloseCode.BadRequest, "Too much data before the connection's start");
  };
  stream.on("data", checkBytes);
  const release = (): void => {
    clearTimeout(deadline);
    stream.off("data", checkBytes);
  };
  socket.once("close", release);
  return release;
}

function dropWhenSilent(socket: WebSocket): void {
  let answered = true;
  const pings = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    socket.ping();
  }, PING_MS);
  socket.on("pong", () => (answered = true));
  socket.once("close", () => clearInterval(pings));
}

export function serveConnection(service: Service, socket: WebSocket, request: IncomingMessage): void {
  const { limits, log, metrics } = service;
  const fail = (error: unknown): void => {
    metrics.faults.inc();
    log.error({ err: error }, "internal fault on a socket");
    socket.close(CloseCode.InternalServerError, HIDDEN_FAULT.message);
  };
  const admit = onProbation(socket, request, limits.handshakeSeconds);
  const closed = createProtocol(service, request.headers.authorization, admit).opened(
    {
      protocol: socket.protocol,
      // A failure to send closes the socket, which ends its operations.
      send: (data) => new Promise((resolve) => socket.send(data, () => resolve())),
      close: (code, reason) => socket.close(code, reason),
      onMessage: (handle) => socket.on("message", (data: Buffer) => void handle(data.toString()).catch(fail)),
    },
    undefined,
  );
  dropWhenSilent(socket);
  metrics.sockets.inc();
  // Such as a frame that is malformed or far too large. The library closes the socket itself.
  socket.on("error", ({ code }: NodeJS.ErrnoException) => log.info({ code }, "socket closed for a bad frame"));
  socket.once("close", (code, reason) => {
    metrics.sockets.dec();
    closed(code, reason.toString()).catch(fail);
  });
}
