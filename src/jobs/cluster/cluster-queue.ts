import { JobTable } from "../../store/job-table.js";
import type { JobRecord, JobRequest } from "../../store/records.js";
import { Admission } from "../admission.js";
import { JobChanges } from "../changes.js";
import { laneOf } from "../lanes.js";
import { CANCEL_SECONDS, type JobQueue, type Submission } from "../queue.js";
import { finishAsCancelled, type QueueParts } from "../run-job.js";
import type { Member } from "./member.js";
import { notify } from "./notices.js";
import { TICKETS, withStoreTables } from "./tables.js";
import { markUnserved, settle } from "./upkeep.js";

/** A server's side of a cluster. It runs no job itself, and tells `onJobEnd` of every job that any process ends. */
export class ClusterQueue implements JobQueue {
  private readonly changes: JobChanges;
  private readonly parts: QueueParts;
  private readonly admission: Admission;

  constructor(
    private readonly member: Member,
    { limits, onJobEnd }: Pick<QueueParts, "limits" | "onJobEnd">,
  ) {
    const { store, log, notices } = member;
    this.changes = new JobChanges(store);
    this.parts = member.queueParts(limits);
    this.admission = new Admission(this.parts, { enqueue: (request, key) => this.enqueue(request, key) });
    member.on("gap", () => this.changes.allChanged());
    notices.on("job", this.changes.changed).on("ended", (id) => {
      store.jobs.get(id).then(
        (job) => job && onJobEnd?.(job),
        (error: unknown) => log.debug({ err: error, job: id }, "the end of a job is not counted"),
      );
    });
  }

  submit(request: JobRequest): Promise<Submission> {
    return this.admission.submit(request);
  }

  wait(id: string, seconds?: number): Promise<void> {
    return this.changes.wait(id, seconds);
  }

  watch(id: string, signal: AbortSignal): AsyncGenerator<JobRecord, void> {
    return this.changes.watch(id, signal);
  }

  /** The worker that has the job ends it, so that it keeps the best that it has found. */
  async cancel(id: string, seconds = CANCEL_SECONDS): Promise<void> {
    const { db, mail } = this.member;
    const seen = await db.selectFrom(TICKETS).selectAll().where("job_id", "=", id).executeTakeFirst();
    if (!seen) return finishAsCancelled(id, this.parts);
    await db.transaction().execute(async (transaction) => {
      const ticket = await mail.lock(transaction, seen);
      if (!ticket) return;
      if (ticket.taker === null) return settle(transaction, mail, { ...ticket, cancelled: true });
      await transaction.updateTable(TICKETS).set({ cancelled: true }).where("id", "=", ticket.id).execute();
      await notify(transaction, "recalled", ticket.taker);
    });
    await this.wait(id, seconds);
    await finishAsCancelled(id, this.parts);
  }

  /** Unfinished jobs keep their messages, so all that they can lack is a worker. */
  resume(): Promise<void> {
    const { workers, log } = this.member;
    if (workers.length === 0) log.warn("no worker uses this database yet; jobs wait until `cstep worker` starts one");
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.changes.close();
    return Promise.resolve();
  }

  private async enqueue(request: JobRequest, key: string | null): Promise<string> {
    const { db, mail, roster, log } = this.member;
    const workers = (await roster.workers()).length;
    return db.transaction().execute(async (transaction) => {
      const id = await new JobTable(withStoreTables(transaction)).add(request, key);
      await mail.send(transaction, { lane: laneOf(request), job_id: id });
      if (workers === 0) await markUnserved(transaction, workers, log);
      return id;
    });
  }
}
