// What a cluster keeps beside the store. None of it is worth keeping once every job has ended.
import { type Generated, type Kysely, type Selectable, sql } from "kysely";
import type { Tables } from "../../store/migrations.js";
import type { AnyLane } from "./lanes.js";

/** A server or a worker that is running, or was until its lease ran out. */
interface MemberColumns {
  id: string;
  version: string;
  /** How many tasks of one kind it runs at a time. A server runs none. */
  slots: number;
  expires_at: Date;
}

/** Goes with each pg-boss message, and says what pg-boss does not: who has taken it, and who waits for it. */
interface TicketColumns {
  id: string;
  lane: AnyLane;
  /** Null for an errand, which is one task of a job that `asker` runs. */
  job_id: string | null;
  asker: string | null;
  taker: string | null;
  /** How many workers have died with the errand in hand. */
  losses: Generated<number>;
  cancelled: Generated<boolean>;
  reply: string | null;
}

export type Ticket = Selectable<TicketColumns>;

export const MEMBERS = "cstep_cluster.members";
export const TICKETS = "cstep_cluster.tickets";

export type ClusterDatabase = Kysely<Tables & { [MEMBERS]: MemberColumns; [TICKETS]: TicketColumns }>;

export function withClusterTables(db: Kysely<Tables>): ClusterDatabase {
  return db.withTables();
}

export function withStoreTables(db: ClusterDatabase): Kysely<Tables> {
  return db as unknown as Kysely<Tables>;
}

export async function createClusterTables(db: ClusterDatabase): Promise<void> {
  await sql`
    create schema if not exists cstep_cluster;
    create table if not exists ${sql.table(MEMBERS)} (
      id uuid primary key,
      version text not null,
      slots integer not null,
      expires_at timestamptz not null
    );
    create table if not exists ${sql.table(TICKETS)} (
      id uuid primary key,
      lane text not null,
      job_id text unique,
      asker uuid,
      taker uuid,
      losses integer not null default 0,
      cancelled boolean not null default false,
      reply text
    )`.execute(db);
}
