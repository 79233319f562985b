// Who belongs to the cluster. Leases run on the database's clock, so the machines' clocks need not agree.
import { randomUUID } from "node:crypto";
import { type RawBuilder, sql } from "kysely";
import { inputError } from "../../support/errors.js";
import { notify } from "./notices.js";
import { type ClusterDatabase, MEMBERS } from "./tables.js";

const NOW = sql<Date>`now()`;

export interface Terms {
  readonly version: string;
  readonly slots: number;
  /** A member that has not been heard of for this long counts as dead. */
  readonly leaseSeconds: number;
}

export class Roster {
  readonly id: string = randomUUID();

  constructor(
    private readonly db: ClusterDatabase,
    private readonly terms: Terms,
  ) {}

  /** Refuses while a process of another version runs: their results would differ under the same name. */
  join(): Promise<void> {
    const { version, slots } = this.terms;
    return this.db.transaction().execute(async (db) => {
      await sql`lock table ${sql.table(MEMBERS)} in share row exclusive mode`.execute(db);
      await db.deleteFrom(MEMBERS).where("version", "!=", version).where("expires_at", "<", NOW).execute();
      const other = await db.selectFrom(MEMBERS).select("version").where("version", "!=", version).executeTakeFirst();
      if (other) {
        const advice = "stop every server and worker of one version before starting another";
        throw inputError(
          "mixed-versions",
          `cstep ${other.version} uses this database, and this is ${version}; ${advice}`,
        );
      }
      await db.insertInto(MEMBERS).values({ id: this.id, version, slots, expires_at: this.expiry() }).execute();
      await notify(db, "roster", this.id);
    });
  }

  /** False when the others have taken this process for dead, and it must join again. */
  async renew(): Promise<boolean> {
    const update = this.db.updateTable(MEMBERS).set({ expires_at: this.expiry() }).where("id", "=", this.id);
    return (await update.executeTakeFirstOrThrow()).numUpdatedRows > 0n;
  }

  async leave(): Promise<void> {
    await this.db.deleteFrom(MEMBERS).where("id", "=", this.id).execute();
    await notify(this.db, "roster", this.id);
  }

  /** Gives their ids. */
  async dropExpired(): Promise<string[]> {
    const dropped = await this.db.deleteFrom(MEMBERS).where("expires_at", "<", NOW).returning("id").execute();
    return dropped.map(({ id }) => id);
  }

  /** The slots of each worker that is alive. */
  async workers(): Promise<number[]> {
    const alive = this.db.selectFrom(MEMBERS).select("slots").where("expires_at", ">=", NOW);
    return (await alive.where("slots", ">", 0).execute()).map(({ slots }) => slots);
  }

  private expiry(): RawBuilder<Date> {
    return sql`now() + make_interval(secs => ${this.terms.leaseSeconds})`;
  }
}
