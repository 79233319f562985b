// What it takes for SQLite and PostgreSQL to behave alike.
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type Kysely,
  PostgresAdapter,
  type QueryResult,
  type RawBuilder,
  sql,
  type TransactionSettings,
} from "kysely";
import { explainFault } from "./faults.js";

/** Neither database keeps NUL or half a surrogate pair. Each is written as the noncharacter U+FFFF and four digits. */
const UNSTORABLE = /[\0\p{Surrogate}\uFFFF]/gu;
const ESCAPED = /\uFFFF([\da-f]{4})/g;

function escape(value: unknown): unknown {
  if (typeof value !== "string") return value;
  return value.replace(UNSTORABLE, (unit) => `\uFFFF${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function unescapeInPlace(row: Record<string, unknown>): void {
  for (const [column, value] of Object.entries(row)) {
    if (typeof value === "string" && value.includes("\uFFFF"))
      row[column] = value.replace(ESCAPED, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  }
}

class UniformConnection implements DatabaseConnection {
  constructor(readonly inner: DatabaseConnection) {}

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    try {
      const result = await this.inner.executeQuery<Row>({ ...query, parameters: query.parameters.map(escape) });
      for (const row of result.rows) unescapeInPlace(row as Record<string, unknown>);
      return result;
    } catch (error) {
      throw explainFault(error);
    }
  }

  streamQuery(): never {
    throw new Error("the store reads by pages, not by cursors");
  }
}

class UniformDriver implements Driver {
  constructor(private readonly inner: Driver) {}

  init(): Promise<void> {
    return this.inner.init();
  }

  async acquireConnection(): Promise<UniformConnection> {
    try {
      return new UniformConnection(await this.inner.acquireConnection());
    } catch (error) {
      throw explainFault(error);
    }
  }

  beginTransaction(connection: UniformConnection, settings: TransactionSettings): Promise<void> {
    return this.inner.beginTransaction(connection, settings);
  }

  commitTransaction(connection: UniformConnection): Promise<void> {
    return this.inner.commitTransaction(connection);
  }

  /** It fails when a full disk or a lost connection has rolled back already, and must not hide that cause. */
  rollbackTransaction(connection: UniformConnection): Promise<void> {
    return this.inner.rollbackTransaction(connection).catch(() => undefined);
  }

  releaseConnection(connection: UniformConnection): Promise<void> {
    return this.inner.releaseConnection(connection.inner);
  }

  destroy(): Promise<void> {
    return this.inner.destroy();
  }
}

/** Keeps any text exactly, and explains the faults that a user can mend. */
export function uniform(dialect: Dialect): Dialect {
  return {
    createDriver: () => new UniformDriver(dialect.createDriver()),
    createAdapter: () => dialect.createAdapter(),
    createQueryCompiler: () => dialect.createQueryCompiler(),
    createIntrospector: (db: Kysely<unknown>) => dialect.createIntrospector(db),
  };
}

export function isPostgres<Tables>(db: Kysely<Tables>): boolean {
  return db.getExecutor().adapter instanceof PostgresAdapter;
}

/** Keys sort by their bytes, as in SQLite, whatever the locale of a PostgreSQL database. */
export function keyType(db: Kysely<unknown>): RawBuilder<unknown> {
  return isPostgres(db) ? sql`text collate "C"` : sql`text`;
}

/** Joins the transaction that is under way, if there is one. */
export function inTransaction<Tables, Result>(
  db: Kysely<Tables>,
  work: (transaction: Kysely<Tables>) => Promise<Result>,
): Promise<Result> {
  return db.isTransaction ? work(db) : db.transaction().execute(work);
}
