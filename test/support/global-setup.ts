import { delimiter } from "node:path";
import { execa } from "execa";
import type { TestProject } from "vitest/node";
import { packagePath } from "../../src/support/package-path.js";
import { offerPostgres } from "./postgres-server.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresFolder: string;
  }
}

async function build() {
  const options = { stdio: "inherit", env: { NODE_ENV: "production" } } as const;
  await Promise.all(["build:core", "build:web"].map((script) => execa("npm", ["run", "--silent", script], options)));
}

export async function setup(project: TestProject) {
  // Where the set-up script leaves the tools that it unpacks without root.
  process.env.PATH += delimiter + packagePath(".tools/bin");
  // No test may reach the caller's own database.
  for (const name of Object.keys(process.env)) {
    if (/^(DATABASE_URL$|PG[A-Z])/.test(name)) Reflect.deleteProperty(process.env, name);
  }
  // The command line, the worker threads and the pages run from dist/, so it must match the sources under test.
  if (!process.env.CSTEP_SKIP_BUILD) await build();
  const postgres = await offerPostgres();
  project.provide("postgresFolder", postgres.folder);
  return postgres.close;
}
