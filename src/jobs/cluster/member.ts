import { EventEmitter } from "node:events";
import { openDatabase } from "../../store/postgres.js";
import type { JobRecord } from "../../store/records.js";
import { Store } from "../../store/store.js";
import { CstepError } from "../../support/errors.js";
import type { Log } from "../../support/log.js";
import type { JobLimits } from "../limits.js";
import type { QueueParts } from "../run-job.js";
import { Chore } from "./chore.js";
import { Mail } from "./mail.js";
import { Notices, notify } from "./notices.js";
import { Roster, type Terms } from "./roster.js";
import { type ClusterDatabase, createClusterTables, withClusterTables, withStoreTables } from "./tables.js";
import { markUnserved, tidy } from "./upkeep.js";

const SLOWEST_BEAT_MS = 1000;
const BEATS_PER_LEASE = 4;
/** When the database has been away, every lease has run out. The others get this long to renew theirs. */
const GRACE_MS = 2 * SLOWEST_BEAT_MS;

interface Events {
  /** The lease is renewed, and it is time to poll. */
  beat: [];
  /** Notices may have been missed, and the database answers. */
  gap: [];
  /** This process was taken for dead, and another version has the database now. */
  shutOut: [error: CstepError];
}

/** A server's or a worker's place in the cluster. It keeps its own lease, and clears up after those that lost theirs. */
export class Member extends EventEmitter<Events> {
  readonly id: string;
  readonly store: Store;
  readonly mail: Mail;
  readonly notices: Notices;
  /** The slots of each worker, as of the last beat. */
  workers: readonly number[] = [];
  private readonly heartbeat = this.chore("cannot renew the lease", () => this.beat());
  private readonly upkeep = this.chore("cannot clear up after other processes", () => this.clearUp());
  private readonly timer: NodeJS.Timeout;
  /** Since when every beat has reached the database. */
  private steadySince = performance.now();
  private missedNotices = false;

  private constructor(
    readonly db: ClusterDatabase,
    readonly roster: Roster,
    readonly log: Log,
    { url, leaseSeconds }: { readonly url: string; readonly leaseSeconds: number },
  ) {
    super();
    this.id = roster.id;
    this.store = new Store(withStoreTables(db));
    this.mail = new Mail(db);
    this.notices = new Notices(url, log).on("gap", () => {
      this.missedNotices = true;
      this.heartbeat.request();
    });
    this.notices.on("roster", this.heartbeat.request);
    const interval = Math.min(SLOWEST_BEAT_MS, (leaseSeconds * 1000) / BEATS_PER_LEASE);
    this.timer = setInterval(this.heartbeat.request, interval);
  }

  static async join(url: string, terms: Terms, log: Log): Promise<Member> {
    const opened = await openDatabase(url, async (db) => {
      await createClusterTables(withClusterTables(db));
      await new Mail(withClusterTables(db)).createQueues();
    });
    const db = withClusterTables(opened);
    const roster = new Roster(db, terms);
    try {
      await roster.join();
      const workers = await roster.workers();
      return Object.assign(new Member(db, roster, log, { url, ...terms }), { workers });
    } catch (error) {
      await db.destroy();
      throw error;
    }
  }

  /** A chore whose failure is logged. The next beat is the time to try again. */
  chore(failure: string, work: () => Promise<void>): Chore {
    return new Chore(work, (error) => this.log.warn({ err: error }, failure));
  }

  /** What this process needs to work on jobs, so that every server hears of it. */
  queueParts(limits: JobLimits): QueueParts {
    const { db, store, log } = this;
    const tell = (topic: "job" | "ended", job: string): void => {
      notify(db, topic, job).catch((error: unknown) => log.debug({ err: error, job }, "a notice was not sent"));
    };
    const onJobEnd = ({ id, status }: JobRecord): void => {
      log.info({ job: id, status }, "job ended");
      tell("ended", id);
    };
    return { store, limits, log, changed: (id) => tell("job", id), onJobEnd };
  }

  async leave(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all([this.heartbeat.stop(), this.upkeep.stop(), this.notices.close()]);
    await this.roster.leave().catch((error: unknown) => this.log.warn({ err: error }, "cannot give up the lease"));
    await this.store.close();
  }

  private async beat(): Promise<void> {
    const { steadySince } = this;
    this.steadySince = Infinity;
    if (!(await this.roster.renew())) await this.rejoin();
    this.workers = await this.roster.workers();
    this.steadySince = Math.min(steadySince, performance.now());
    if (this.missedNotices) this.emit("gap");
    this.missedNotices = false;
    this.emit("beat");
    this.upkeep.request();
  }

  private async rejoin(): Promise<void> {
    this.log.warn("the lease ran out, so others have taken over this process's work; joining again");
    try {
      await this.roster.join();
    } catch (error) {
      if (error instanceof CstepError && error.diagnostics[0].code === "mixed-versions") this.emit("shutOut", error);
      throw error;
    }
  }

  private async clearUp(): Promise<void> {
    const steady = performance.now() - this.steadySince > GRACE_MS;
    const dead = steady ? await this.roster.dropExpired() : [];
    for (const member of dead) this.log.warn({ member }, "a process is silent and counts as dead; its work runs again");
    await tidy(this.db, this.mail);
    await markUnserved(this.db, this.workers.length, this.log);
  }
}
