import { readFileSync } from "node:fs";
import { buildSchema, type DocumentNode, parse, print, validate } from "graphql";
import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package-path.js";
import * as designs from "../../src/web/api/designs.js";
import * as edits from "../../src/web/api/edits.js";
import * as explorations from "../../src/web/api/explorations.js";
import * as implementations from "../../src/web/api/implementations.js";
import * as libraries from "../../src/web/api/libraries.js";
import * as origins from "../../src/web/api/origins.js";
import * as jobs from "../../src/web/api/jobs.js";
import * as solutions from "../../src/web/api/solutions.js";

const schema = buildSchema(readFileSync(packagePath("schema.graphql"), "utf8"));
const documents: [string, DocumentNode][] = Object.entries({
  ...designs,
  ...edits,
  ...explorations,
  ...implementations,
  ...jobs,
  ...libraries,
  ...origins,
  ...solutions,
});
const operations = documents.filter(([, { definitions }]) => definitions[0].kind === "OperationDefinition");

// The inferred types make an unknown field `unknown`, which is an error only where the field is used.
test.each(operations)("%s fits the schema", (_name, document) => {
  expect(validate(schema, parse(print(document)))).toEqual([]);
});
