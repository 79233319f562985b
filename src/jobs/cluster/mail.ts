// The pg-boss queues. Each method runs in the caller's transaction, so a message, its ticket and its job change together.
import { randomUUID } from "node:crypto";
import { CompiledQuery } from "kysely";
import PgBoss from "pg-boss";
import { ALL_LANES, type AnyLane } from "./lanes.js";
import { notify } from "./notices.js";
import { type ClusterDatabase, type Ticket, TICKETS } from "./tables.js";

/** Attempts are counted by the job or the ticket, so pg-boss must never give up on its own. */
const RETRY_LIMIT = 2 ** 31 - 1;

export interface Message {
  readonly ticket: Ticket;
  /** Empty for a job, whose request is in the store. */
  readonly body: string;
}

type Address = Pick<Ticket, "lane"> & ({ readonly job_id: string } | { readonly id: string; readonly asker: string });

function through(db: ClusterDatabase): { db: PgBoss.Db } {
  return { db: { executeSql: (text, values = []) => db.executeQuery(CompiledQuery.raw(text, values)) } };
}

export class Mail {
  private readonly boss: PgBoss;

  constructor(db: ClusterDatabase) {
    // Its upkeep is not needed: leases find dead workers sooner than its time-outs, and no finished message is kept.
    this.boss = new PgBoss({ ...through(db), schema: "cstep_queue", supervise: false, schedule: false });
  }

  async createQueues(): Promise<void> {
    await this.boss.start();
    for (const lane of ALL_LANES) await this.boss.createQueue(lane);
  }

  /** Does nothing for a job that has its message already. */
  async send(db: ClusterDatabase, address: Address, body = ""): Promise<void> {
    const values = { id: randomUUID(), ...address };
    const insert = db.insertInto(TICKETS).values(values).returning("id");
    if (!(await insert.onConflict((conflict) => conflict.doNothing()).executeTakeFirst())) return;
    await this.boss.send(address.lane, { body }, { ...through(db), id: values.id, retryLimit: RETRY_LIMIT });
    await notify(db, "sent", address.lane);
  }

  /** The oldest first. */
  async take(db: ClusterDatabase, lane: AnyLane, most: number, taker: string): Promise<Message[]> {
    const fetched = await this.boss.fetch<{ body: string }>(lane, { ...through(db), batchSize: most });
    const messages: Message[] = [];
    for (const { id, data } of fetched) {
      const claim = db.updateTable(TICKETS).set({ taker }).where("id", "=", id).returningAll();
      messages.push({ ticket: await claim.executeTakeFirstOrThrow(), body: data.body });
    }
    return messages;
  }

  /**
   * The ticket as it is now, which stays so until the transaction ends. The message is locked first, as `take` does:
   * the other order could deadlock.
   */
  async lock(db: ClusterDatabase, { id, lane }: Pick<Ticket, "id" | "lane">): Promise<Ticket | undefined> {
    await db.executeQuery(
      CompiledQuery.raw("select from cstep_queue.job where name = $1 and id = $2 for update", [lane, id]),
    );
    return db.selectFrom(TICKETS).selectAll().where("id", "=", id).forUpdate().executeTakeFirst();
  }

  /** Offers the message again, at its old place in the queue. */
  async putBack(db: ClusterDatabase, { id, lane, losses }: Ticket): Promise<void> {
    await this.boss.fail(lane, id, {}, through(db));
    await db.updateTable(TICKETS).set({ taker: null, losses }).where("id", "=", id).execute();
    await notify(db, "sent", lane);
  }

  /** The ticket stays, for the asker to collect. */
  async answer(db: ClusterDatabase, { id, lane, asker }: Ticket, reply: string): Promise<void> {
    await this.boss.deleteJob(lane, id, through(db));
    await db.updateTable(TICKETS).set({ taker: null, reply }).where("id", "=", id).execute();
    if (asker) await notify(db, "replied", asker);
  }

  async remove(db: ClusterDatabase, { id, lane }: Ticket): Promise<void> {
    await this.boss.deleteJob(lane, id, through(db));
    await db.deleteFrom(TICKETS).where("id", "=", id).execute();
  }
}
