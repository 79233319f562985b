// Puts right what a process left behind when it ended or died. Any member may do so, and several at once.
import { isFinished, JobTable } from "../../store/job-table.js";
import type { JobRequest } from "../../store/records.js";
import { diagnostic } from "../../support/errors.js";
import type { Log } from "../../support/log.js";
import { laneOf } from "../lanes.js";
import type { Reply } from "../messages.js";
import { MOST_ATTEMPTS } from "../run-job.js";
import type { Mail } from "./mail.js";
import { notify } from "./notices.js";
import { pack } from "./packing.js";
import { type ClusterDatabase, MEMBERS, type Ticket, TICKETS, withStoreTables } from "./tables.js";

/** The stage of a queued job while no worker is alive. */
export const NO_WORKER = "waiting for a worker; start one with `cstep worker`";

const ERRAND_GIVEN_UP: Reply = {
  kind: "internal",
  diagnostics: [diagnostic("interrupted", `a task was given up, since its worker died ${MOST_ATTEMPTS} times`)],
};

/** For a locked ticket that no worker is busy with: its job runs again, unless it has ended or was cancelled. */
export async function settle(db: ClusterDatabase, mail: Mail, ticket: Ticket): Promise<void> {
  const { job_id: id, cancelled, losses } = ticket;
  if (id === null) {
    return losses < MOST_ATTEMPTS ? mail.putBack(db, ticket) : mail.answer(db, ticket, pack(ERRAND_GIVEN_UP));
  }
  const jobs = new JobTable(withStoreTables(db));
  if (!cancelled) await jobs.requeue(id);
  else if (await jobs.finish(id, { status: "cancelled", errors: [], solutions: [] })) await notify(db, "ended", id);
  const job = await jobs.get(id);
  await (job && !isFinished(job) ? mail.putBack(db, ticket) : mail.remove(db, ticket));
  await notify(db, "job", id);
}

/** Settles a ticket that was seen with a taker who no longer works on it, unless someone else was quicker. */
export function takeBack(db: ClusterDatabase, mail: Mail, seen: Ticket, why: "done" | "dead"): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    const ticket = await mail.lock(transaction, seen);
    if (ticket?.taker !== seen.taker) return;
    await settle(transaction, mail, { ...ticket, losses: ticket.losses + (why === "dead" ? 1 : 0) });
  });
}

/** Removes an errand that nobody waits for, and stops whoever works on it. */
export function withdraw(db: ClusterDatabase, mail: Mail, seen: Ticket): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    const ticket = await mail.lock(transaction, seen);
    if (!ticket) return;
    await mail.remove(transaction, ticket);
    if (ticket.taker) await notify(transaction, "recalled", ticket.taker);
  });
}

function ticketsOfTheDead(db: ClusterDatabase, role: "asker" | "taker"): Promise<Ticket[]> {
  const named = db.selectFrom(TICKETS).selectAll().where(role, "is not", null);
  return named.where(role, "not in", db.selectFrom(MEMBERS).select("id")).execute();
}

/** A job that was to be a copy of another has no message, and its server may have died before the copy was made. */
async function sendStrayJobs(db: ClusterDatabase, mail: Mail): Promise<void> {
  const sent = db.selectFrom(TICKETS).select("job_id").where("job_id", "is not", null);
  const unfinished = db.selectFrom("jobs").select(["id", "request"]).where("status", "in", ["queued", "running"]);
  for (const { id, request } of await unfinished.where("id", "not in", sent).orderBy("id").execute()) {
    const address = { lane: laneOf(JSON.parse(request) as JobRequest), job_id: id };
    await db.transaction().execute((transaction) => mail.send(transaction, address));
  }
}

/** Shows on each waiting job whether there is no worker to take it. */
export async function markUnserved(db: ClusterDatabase, workers: number, log: Log): Promise<void> {
  const update = db.updateTable("jobs").where("status", "=", "queued").returning("id");
  const changed = await (workers > 0
    ? update.set({ stage: null }).where("stage", "=", NO_WORKER).execute()
    : update.set({ stage: NO_WORKER }).where("stage", "is", null).execute());
  for (const { id } of changed) await notify(db, "job", id);
  if (workers === 0 && changed.length > 0) log.warn({ jobs: changed.length }, NO_WORKER);
}

export async function tidy(db: ClusterDatabase, mail: Mail): Promise<void> {
  for (const ticket of await ticketsOfTheDead(db, "asker")) await withdraw(db, mail, ticket);
  for (const ticket of await ticketsOfTheDead(db, "taker")) await takeBack(db, mail, ticket, "dead");
  await sendStrayJobs(db, mail);
}
