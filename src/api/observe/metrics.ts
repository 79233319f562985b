// Every label takes its values from a closed set, so no client can make the registry grow.
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { JOB_STATUSES, type JobRecord } from "../../store/records.js";
import type { Store } from "../../store/store.js";

const REQUEST_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30];
const JOB_SECONDS = [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3600];

/** The process's observers cannot be stopped, so its servers share one set. */
const processFigures = new Registry();
collectDefaultMetrics({ register: processFigures });

export class Metrics {
  private readonly registry = Registry.merge([processFigures]);

  readonly requests = new Counter({
    name: "cstep_requests_total",
    help: "HTTP requests, and operations on sockets, that have ended.",
    labelNames: ["route", "type", "status"],
    registers: [this.registry],
  });

  readonly latency = new Histogram({
    name: "cstep_request_duration_seconds",
    help: "How long requests took, subscriptions apart.",
    labelNames: ["route", "type"],
    buckets: REQUEST_SECONDS,
    registers: [this.registry],
  });

  readonly refusals = new Counter({
    name: "cstep_refusals_total",
    help: "Requests that were refused, by the code of the refusal.",
    labelNames: ["code"],
    registers: [this.registry],
  });

  readonly faults = new Counter({
    name: "cstep_faults_total",
    help: "Requests that met an internal fault.",
    registers: [this.registry],
  });

  readonly sockets = new Gauge({ name: "cstep_sockets", help: "Open WebSockets.", registers: [this.registry] });

  private readonly jobs = new Gauge({
    name: "cstep_jobs",
    help: "Jobs in the store, by status.",
    labelNames: ["status"],
    registers: [this.registry],
  });

  private readonly jobDuration = new Histogram({
    name: "cstep_job_duration_seconds",
    help: "How long jobs ran, from start to end.",
    labelNames: ["kind", "status"],
    buckets: JOB_SECONDS,
    registers: [this.registry],
  });

  readonly contentType = this.registry.contentType;

  jobEnded({ request, status, startedAt, finishedAt }: JobRecord): void {
    if (startedAt === null || finishedAt === null) return;
    this.jobDuration.observe({ kind: request.kind, status }, (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000);
  }

  /** A store that fails takes only its own figures away: the others matter most just then. */
  async text(store: Store): Promise<string> {
    const counts = await Promise.all(JOB_STATUSES.map((status) => store.jobs.count(status))).catch(() => []);
    this.jobs.reset();
    counts.forEach((count, at) => this.jobs.set({ status: JOB_STATUSES[at] }, count));
    return this.registry.metrics();
  }
}
