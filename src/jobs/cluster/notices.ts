// Tells the processes of a cluster to look at the database now. A notice carries no state, so losing one costs only time.
import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import pg from "pg";
import { connectionSettings } from "../../store/postgres.js";
import type { Log } from "../../support/log.js";
import type { ClusterDatabase } from "./tables.js";

const CHANNEL = "cstep";
const PROBE_MS = 1000;
/** A connection that takes this long to answer counts as lost. */
const SILENCE_MS = 10_000;

interface Topics {
  /** The job has changed, or has come to its end. */
  job: [id: string];
  ended: [id: string];
  /** A member has joined or left. */
  roster: [member: string];
  /** A message waits in the lane. */
  sent: [lane: string];
  /** A ticket of this worker was cancelled or withdrawn. */
  recalled: [worker: string];
  /** An errand of this worker has its reply. */
  replied: [worker: string];
}

/** Within a transaction, the notice goes out when and if that commits. */
export async function notify(db: ClusterDatabase, topic: keyof Topics, subject: string): Promise<void> {
  await sql`select pg_notify(${CHANNEL}, ${`${topic} ${subject}`})`.execute(db);
}

/** Emits `gap` whenever notices may have been missed, which is every second while the connection is down. */
export class Notices extends EventEmitter<Topics & { gap: [] }> {
  private readonly closing = new AbortController();
  private readonly listening: Promise<void>;

  constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {
    super();
    this.listening = this.keepListening();
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.listening;
  }

  private async keepListening(): Promise<void> {
    while (!this.closing.signal.aborted) {
      const client = new pg.Client({ ...connectionSettings(this.url), query_timeout: SILENCE_MS });
      try {
        await this.listen(client);
      } catch (error) {
        this.log.warn({ err: error }, "cannot listen to the database; polling until that works again");
        this.emit("gap");
        await this.pause();
      } finally {
        await client.end();
      }
    }
  }

  private async listen(client: pg.Client): Promise<void> {
    // The next probe reports a lost connection.
    client.on("error", () => undefined);
    client.on("notification", ({ payload = "" }) => {
      const [topic, subject] = payload.split(" ");
      this.emit(topic as keyof Topics, subject);
    });
    await client.connect();
    await client.query(`listen ${CHANNEL}`);
    this.emit("gap");
    while (await this.pause()) await client.query(`listen ${CHANNEL}`);
  }

  /** False when it is time to close. */
  private pause(): Promise<boolean> {
    return sleep(PROBE_MS, true, { signal: this.closing.signal }).catch(() => false);
  }
}
