import { readFileSync } from "node:fs";
import { isEnumType, isScalarType, isUnionType } from "graphql";
import { expect, test } from "vitest";
import { schema, schemaText } from "../../src/api/schema.js";
import { packagePath } from "../../src/support/package-path.js";

const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"));

function membersOf(type: (typeof types)[number]) {
  if (isScalarType(type) || isUnionType(type)) return [];
  const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields());
  return members
    .flatMap((member) => [member, ...(member.args ?? [])])
    .map((member) => ({ ...member, name: `${type.name}.${member.name}` }));
}

test("schema.graphql is current: run `npm run schema`", () => {
  expect(readFileSync(packagePath("schema.graphql"), "utf8")).toBe(schemaText());
});

test("every type, field, argument and enum value is described", () => {
  const all = [...types, ...types.flatMap(membersOf)];
  expect(all.length).toBeGreaterThan(300);
  expect(all.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});

test("every real number states its unit", () => {
  const reals = types.flatMap(membersOf).filter(({ type }) => String(type).includes("Float"));
  expect(reals.length).toBeGreaterThan(20);
  const bare = reals.filter(
    ({ description }) => !/second|steps|µm|watts|joules|fraction|'s (area )?unit|bits|0 to 1/.test(description),
  );
  expect(bare.map(({ name }) => name)).toEqual([]);
});
