import { randomBytes } from "node:crypto";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import pg from "pg";
import { inject } from "vitest";
import { STARTER } from "./postgres-server.js";

const urlOf = (database: string) => `postgres://cstep@${encodeURIComponent(inject("postgresFolder"))}:5432/${database}`;

/** Runs one statement on a connection of its own. */
export async function query<Row extends pg.QueryResultRow>(url: string, statement: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(statement, values)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of a new, empty database, which lasts until the test run ends. */
export async function freshDatabase() {
  const failure = await text(connect(join(inject("postgresFolder"), STARTER)));
  if (failure) throw new Error(failure);
  const name = `test_${randomBytes(6).toString("hex")}`;
  await query(urlOf("postgres"), `create database ${name}`);
  return urlOf(name);
}

/** Cuts every connection to the database, as a restart of its server would. Gives their number. */
export async function dropConnections(url: string) {
  const others = "pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";
  return (await query(url, `select pg_terminate_backend(pid) from ${others}`)).length;
}
