// The operations of one socket, in the graphql-ws protocol.
import { type ExecutionArgs, getOperationAST, GraphQLError, type GraphQLFormattedError, validate } from "graphql";
import { makeServer, type Server, type SubscribePayload } from "graphql-ws";
import { HIDDEN_FAULT, hideFaults } from "../faults.js";
import { screenDocument } from "../guard/document.js";
import { Meter } from "../guard/meter.js";
import { operationRefusal } from "../guard/operation.js";
import { bodyTooLarge, overLimit, Refusal, unauthenticated } from "../guard/refusal.js";
import { servedSchema } from "../guard/served-schema.js";
import { type Access, accessOf } from "../guard/tokens.js";
import { Trace } from "../observe/trace.js";
import type { Service } from "../service.js";

interface Running {
  readonly trace: Trace;
  readonly meter: Meter;
}

function rejection(
  code: string,
  { message, nodes }: Pick<GraphQLError, "message"> & Partial<GraphQLError>,
): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { code } });
}

/** Gives what to execute, or the mistakes in the document. Throws a refusal. */
function prepare(
  { context, limits }: Service,
  payload: SubscribePayload,
  access: Access,
  { trace, meter }: Running,
): ExecutionArgs | GraphQLError[] {
  const bytes = Buffer.byteLength(JSON.stringify(payload));
  if (bytes > limits.bodyBytes) throw bodyTooLarge(bytes, limits.bodyBytes);
  const { query, operationName, variables } = payload;
  const document = screenDocument(query, limits);
  const mistakes = validate(servedSchema, document);
  if (mistakes.length > 0) return mistakes.map((mistake) => rejection("GRAPHQL_VALIDATION_FAILED", mistake));
  const operation = getOperationAST(document, operationName);
  if (!operation)
    return [rejection("OPERATION_RESOLUTION_FAILURE", { message: "operationName must name one of the operations" })];
  trace.operation = operation;
  const refusal = operationRefusal({ document, operation, variables }, access, limits);
  if (refusal) throw refusal;
  return {
    schema: servedSchema,
    document,
    operationName,
    variableValues: variables,
    contextValue: { ...context, access, meter },
  };
}

function format(errors: readonly GraphQLError[], trace?: Trace): GraphQLFormattedError[] {
  trace?.noteFaults(errors);
  return errors.map((error) => hideFaults(error.toJSON(), error));
}

/** `header` is the Authorization of the upgrade. A browser cannot set that, and gives it in its first message. */
export function createProtocol(service: Service, header: string | undefined, onAdmitted: () => void): Server {
  const { policy, limits } = service;
  // By payload and not by id, which a client may use again while the first operation is still ending.
  const running = new Map<SubscribePayload, Running>();
  let access: Access = "none";

  const end = (payload: SubscribePayload, status?: number): void => {
    running.get(payload)?.trace.end(status);
    running.delete(payload);
  };

  return makeServer({
    // The socket's own deadline also cuts off a peer that ignores the closing handshake.
    connectionInitWaitTimeout: 0,
    onConnect: ({ connectionParams }) => {
      access = accessOf(policy.tokens, connectionParams?.authorization ?? connectionParams?.Authorization ?? header);
      if (access !== "none") return onAdmitted();
      const trace = new Trace(service, "socket");
      trace.refuse(unauthenticated());
      trace.end();
      return false;
    },
    onSubscribe: (_socket, _id, payload) => {
      const operation = { trace: new Trace(service, "socket"), meter: new Meter(limits.resultValues) };
      const count = running.set(payload, operation).size;
      try {
        if (count > limits.subscriptions) {
          const finding = `this socket would have ${count} operations under way`;
          throw overLimit("TOO_MANY_SUBSCRIPTIONS", finding, count, limits.subscriptions);
        }
        const prepared = prepare(service, payload, access, operation);
        if (Array.isArray(prepared)) end(payload, 400);
        return prepared;
      } catch (error) {
        if (error instanceof Refusal) operation.trace.refuse(error);
        else operation.trace.noteFaults([error]);
        end(payload, error instanceof Refusal ? error.status : 500);
        return [error instanceof Refusal ? error : new GraphQLError(HIDDEN_FAULT.message, HIDDEN_FAULT)];
      }
    },
    onNext: (_socket, _id, payload, _args, { data, errors }) => {
      const { trace, meter } = running.get(payload) ?? {};
      const refusal = meter?.refusal;
      meter?.reset();
      if (!refusal) return { data, errors: errors && format(errors, trace) };
      trace?.refuse(refusal);
      return { errors: [refusal.toJSON()] };
    },
    onError: (_socket, _id, payload, errors) => format(errors, running.get(payload)?.trace),
    onComplete: (_socket, _id, payload) => end(payload),
  });
}
