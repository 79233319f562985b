import { sumOf } from "../../support/collections.js";
import { explain } from "../failures.js";
import type { TaskContext } from "../explore-task.js";
import { widthOf } from "../lanes.js";
import type { JobLimits } from "../limits.js";
import { type Order, replyOf } from "../messages.js";
import type { TaskRunner } from "../task-runner.js";
import { type QueueParts, runJob } from "../run-job.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks.js";
import type { Farm } from "../workplace.js";
import type { Chore } from "./chore.js";
import { Errands } from "./errands.js";
import { ALL_LANES, type AnyLane, type ErrandLane, isErrandLane, laneOfErrand } from "./lanes.js";
import type { Message } from "./mail.js";
import type { Member } from "./member.js";
import { pack, unpack } from "./packing.js";
import { type Ticket, TICKETS } from "./tables.js";
import { NO_WORKER, takeBack } from "./upkeep.js";

export type Runners = Readonly<Record<"job" | ErrandLane, TaskRunner>>;

interface Run {
  readonly ticket: Ticket;
  readonly cancel: AbortController;
  readonly leave: AbortController;
  readonly done: Promise<void>;
}

/** Takes jobs and errands from the cluster as far as it has room, and is the farm of the jobs that it runs. */
export class ClusterWorker implements Farm {
  private readonly runs = new Set<Run>();
  /** How many tasks are under way here, whether they came by message or from a job of this worker. */
  private readonly load = new Map<AnyLane, number>();
  /** The lanes in which a message may wait. */
  private readonly stirred = new Set<AnyLane>(ALL_LANES);
  private readonly errands: Errands;
  private readonly parts: QueueParts;
  private readonly rounds: Chore;
  private closing = false;

  constructor(
    private readonly member: Member,
    private readonly runners: Runners,
    private readonly limits: JobLimits,
  ) {
    this.parts = member.queueParts(limits);
    this.errands = new Errands(member);
    this.rounds = member.chore("cannot fetch work from the database", () => this.makeRound());
    member.on("beat", () => this.stir(ALL_LANES));
    member.notices.on("sent", (lane) => this.stir(ALL_LANES.filter((known) => known === lane)));
    member.notices.on("recalled", (taker) => taker === member.id && this.rounds.request());
    this.rounds.request();
  }

  /** With one more for each other worker, which then need not wait a round trip for its next task. */
  get width(): number {
    return Math.max(this.limits.workers, sumOf(this.member.workers, (slots) => slots + 1) - 1);
  }

  /** A task that has room here is spared the way through the database. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, context: TaskContext = {}): Promise<TaskOutput<Name>> {
    const lane = laneOfErrand(name);
    if (this.member.workers.length > 1 && this.roomIn(lane) <= 0)
      return this.errands.run({ name, input }, context.signal) as Promise<TaskOutput<Name>>;
    return this.occupy(lane, () => this.runners[lane].run(name, input, context));
  }

  /** Stops the work under way, and hands it back at no cost in attempts. */
  async close(): Promise<void> {
    this.closing = true;
    for (const { leave } of this.runs) leave.abort();
    await Promise.all([...this.runs].map(({ done }) => done));
    await Promise.all([this.errands.close(), this.rounds.finish()]);
  }

  private stir(lanes: readonly AnyLane[]): void {
    for (const lane of lanes) this.stirred.add(lane);
    this.rounds.request();
  }

  private roomIn(lane: AnyLane): number {
    const width = isErrandLane(lane) ? this.limits.workers : widthOf(lane, this.limits);
    return this.closing ? 0 : width - (this.load.get(lane) ?? 0);
  }

  private async occupy<Result>(lane: AnyLane, work: () => Promise<Result>): Promise<Result> {
    this.load.set(lane, (this.load.get(lane) ?? 0) + 1);
    try {
      return await work();
    } finally {
      this.load.set(lane, (this.load.get(lane) ?? 0) - 1);
      if (this.stirred.has(lane)) this.rounds.request();
    }
  }

  private async makeRound(): Promise<void> {
    await this.compareTickets();
    for (const lane of ALL_LANES) if (this.stirred.has(lane)) await this.fill(lane);
  }

  /** Stops the runs whose tickets were cancelled or taken away, and settles the tickets whose runs are over. */
  private async compareTickets(): Promise<void> {
    const { db, mail, id } = this.member;
    const held = await db.selectFrom(TICKETS).selectAll().where("taker", "=", id).execute();
    const unused = new Set(held);
    for (const run of this.runs) {
      const ticket = held.find((candidate) => candidate.id === run.ticket.id);
      if (!ticket) run.leave.abort();
      else if (ticket.cancelled) run.cancel.abort();
      if (ticket) unused.delete(ticket);
    }
    for (const ticket of unused) await takeBack(db, mail, ticket, "done");
  }

  private async fill(lane: AnyLane): Promise<void> {
    const { db, mail, id } = this.member;
    const room = this.roomIn(lane);
    if (room <= 0) return;
    this.stirred.delete(lane);
    const messages = await db.transaction().execute((transaction) => mail.take(transaction, lane, room, id));
    if (messages.length === room) this.stirred.add(lane);
    // The last round hands back what came too late.
    if (!this.closing) for (const message of messages) this.start(message);
  }

  private start({ ticket, body }: Message): void {
    // A worker that was taken for dead may be given its own work again.
    for (const stale of this.runs) if (stale.ticket.id === ticket.id) stale.leave.abort();
    const [cancel, leave] = [new AbortController(), new AbortController()];
    const { lane, job_id: job } = ticket;
    const work = (): Promise<void> =>
      isErrandLane(lane)
        ? this.doErrand(ticket, this.runners[lane], body, leave.signal)
        : this.doJob(job ?? "", cancel.signal, leave.signal);
    const done = this.occupy(lane, work)
      .catch((error: unknown) => this.member.log.warn({ err: error, lane }, "work is handed back unfinished"))
      .finally(() => {
        this.runs.delete(run);
        this.rounds.request();
      });
    const run = { ticket, cancel, leave, done };
    this.runs.add(run);
  }

  private async doJob(id: string, cancel: AbortSignal, leave: AbortSignal): Promise<void> {
    const { db, log } = this.member;
    await db.updateTable("jobs").set({ stage: null }).where("id", "=", id).where("stage", "=", NO_WORKER).execute();
    log.info({ job: id }, "job taken");
    await runJob(id, this.parts, { runner: this.runners.job, cancel, leave, farm: this });
  }

  /** An errand stores nothing but its reply, and the first reply stands. */
  private async doErrand(seen: Ticket, runner: TaskRunner, body: string, signal: AbortSignal): Promise<void> {
    const { db, mail, log } = this.member;
    const { name, input } = unpack<Order>(body);
    log.debug({ task: name }, "task taken");
    const reply = await replyOf(() =>
      runner.run(name, input as TaskInput<TaskName>, { signal }).catch((error: unknown) => {
        throw signal.aborted ? error : explain(error, log);
      }),
    ).catch(() => undefined);
    // A task that is stopped may give the best that it has, which an undisturbed run would not.
    if (!reply || signal.aborted) return;
    await db.transaction().execute(async (transaction) => {
      const ticket = await mail.lock(transaction, seen);
      if (ticket?.reply === null) await mail.answer(transaction, ticket, pack(reply));
    });
    log.debug({ task: name }, "task done");
  }
}
