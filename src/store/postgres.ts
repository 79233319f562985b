import { Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
import { CstepError, inputError } from "../support/errors.js";
import { uniform } from "./dialect.js";
import { listMissing } from "./lists/listings.js";
import { migrate, type Tables } from "./migrations.js";
import { Store } from "./store.js";

/** Any number would do, so long as every cstep takes the same. */
const SET_UP_LOCK = 0x63737465;
const CONNECT_MS = 10_000;
/** A frozen process must not hold its row locks for long. */
const IDLE_TRANSACTION_MS = 10_000;

export function connectionSettings(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: "cstep",
    connectionTimeoutMillis: CONNECT_MS,
    idle_in_transaction_session_timeout: IDLE_TRANSACTION_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_MS,
  };
}

/** The database and its server, as a message may name them. */
function describe(url: string): string {
  const refusal = inputError(
    "bad-database-url",
    "the database URL must look like postgres://user:password@host:5432/database, with special characters percent-encoded",
  );
  // With a bare slash, `?` or `#` in a password, parts of the password would pass for the host and the database.
  if (!/^postgres(ql)?:\/\/[^/?#]*(\/[^?@#]*)?(\?[^=@#]*(=[^#]*)?)?$/.test(url)) throw refusal;
  try {
    const { host, port, database } = new pg.Client(url);
    return `database '${database}' at ${host}:${port}`;
  } catch {
    throw refusal;
  }
}

function createPool(url: string): pg.Pool {
  const pool = new pg.Pool(connectionSettings(url));
  // A lost connection fails the query that uses it, and the pool opens another. Unheard, it would end the process.
  const ignore = (): void => undefined;
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

/** Of processes that start together, one at a time creates what is missing. */
async function inTurn(db: Kysely<Tables>, work: () => Promise<void>): Promise<void> {
  await db.connection().execute(async (connection) => {
    await sql`select pg_advisory_lock(${SET_UP_LOCK})`.execute(connection);
    try {
      await work();
    } finally {
      await sql`select pg_advisory_unlock(${SET_UP_LOCK})`.execute(connection);
    }
  });
}

/** A host with several addresses fails with an error for each, and no message of its own. */
function reasonOf(error: Error): string {
  return error instanceof AggregateError ? reasonOf(error.errors[0] as Error) : error.message;
}

/** Connects, and creates or upgrades the store's tables and whatever `prepare` adds. */
export async function openDatabase(
  url: string,
  prepare?: (db: Kysely<Tables>) => Promise<void>,
): Promise<Kysely<Tables>> {
  const place = describe(url);
  const db = new Kysely<Tables>({ dialect: uniform(new PostgresDialect({ pool: createPool(url) })) });
  try {
    await inTurn(db, async () => {
      await migrate(db);
      await listMissing(db);
      await prepare?.(db);
    });
    return db;
  } catch (error) {
    await db.destroy();
    // At the start, the driver's own words tell more than advice to try again.
    const cause = error instanceof CstepError ? error.cause : error;
    if (!(cause instanceof Error)) throw error;
    throw inputError("unusable-database", `cannot use ${place}: ${reasonOf(cause)}`);
  }
}

export async function openPostgresStore(url: string): Promise<Store> {
  return new Store(await openDatabase(url));
}
