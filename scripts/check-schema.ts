// Fails when schema.graphql would break a client of the last release. With --renew, makes it the released schema.
// Usage: check-schema.ts [--renew] [SCHEMA RELEASED]
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { buildSchema, parse, print, visit } from "graphql";
import { format, resolveConfig } from "prettier";
import { packagePath } from "../src/support/package-path.js";
import { breakingChanges } from "./breaking-changes.js";

const { values, positionals } = parseArgs({ options: { renew: { type: "boolean" } }, allowPositionals: true });
const [schemaPath = packagePath("schema.graphql"), releasedPath = packagePath("scripts/released-schema.graphql")] =
  positionals;
const schema = readFileSync(schemaPath, "utf8");

/** Descriptions promise nothing, and without them the difference between two releases is easy to read. */
function withoutDescriptions(text: string): string {
  return print(visit(parse(text), { StringValue: (_node, key) => (key === "description" ? null : undefined) }));
}

if (values.renew) {
  const style = { ...(await resolveConfig(releasedPath)), parser: "graphql" };
  const heading = "# The API of the last release, written by `npm run schema:release`.";
  writeFileSync(releasedPath, await format(`${heading}\n\n${withoutDescriptions(schema)}`, style));
} else {
  const changes = breakingChanges(buildSchema(readFileSync(releasedPath, "utf8")), buildSchema(schema));
  for (const change of changes) console.error(`breaks the released API: ${change}`);
  process.exitCode = changes.length > 0 ? 1 : 0;
}
