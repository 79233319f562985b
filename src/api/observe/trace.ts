import { randomUUID } from "node:crypto";
import type { OperationDefinitionNode } from "graphql";
import { faultOf } from "../faults.js";
import type { Refusal } from "../guard/refusal.js";
import type { Service } from "../service.js";

export type Route = "graphql" | "socket" | "bitstreams" | "access" | "health" | "metrics" | "other";

const LONGEST_NAME = 100;
/** Probes come every few seconds, and would bury the rest of the log. */
const PROBES: readonly Route[] = ["health", "metrics"];

/**
 * One HTTP request, or one operation on a socket, as the log and the metrics see it. It is never given a URL, a header,
 * a document or variables, which may hold sources and secrets.
 */
export class Trace {
  readonly id: string;
  operation: OperationDefinitionNode | undefined;
  private refusal: Refusal | undefined;
  private faulty = false;
  private readonly start = performance.now();

  /** `givenId` is a proxy's, which is kept if it looks like one. */
  constructor(
    private readonly service: Pick<Service, "log" | "metrics">,
    private readonly route: Route,
    givenId?: string,
  ) {
    this.id = givenId !== undefined && /^[\w.-]{1,64}$/.test(givenId) ? givenId : randomUUID();
  }

  refuse(refusal: Refusal): void {
    this.refusal = refusal;
    this.service.metrics.refusals.inc({ code: refusal.code });
  }

  /** Logs the first of the errors that is not the client's doing. One broken store fails every field in a page. */
  noteFaults(errors: readonly unknown[]): void {
    const fault = errors.map(faultOf).find((cause) => cause !== undefined);
    if (fault === undefined || this.faulty) return;
    this.faulty = true;
    this.service.metrics.faults.inc();
    this.service.log.error({ requestId: this.id, err: fault }, "internal fault");
  }

  /** A socket has no status of its own, and is given the one that HTTP would have had. */
  end(status = this.refusal?.status ?? 200): void {
    const { id: requestId, route, operation, refusal } = this;
    const { log, metrics } = this.service;
    const milliseconds = performance.now() - this.start;
    const type: string = operation?.operation ?? "none";
    metrics.requests.inc({ route, type, status });
    if (type !== "subscription") metrics.latency.observe({ route, type }, milliseconds / 1000);
    const entry = {
      requestId,
      route,
      type: operation?.operation,
      operation: operation?.name?.value.slice(0, LONGEST_NAME),
      status,
      refusal: refusal?.code,
      milliseconds: Number(milliseconds.toFixed(1)),
    };
    log[PROBES.includes(route) && status === 200 ? "debug" : "info"](entry, "request");
  }
}
