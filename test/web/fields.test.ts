import { readFileSync } from "node:fs";
import { buildSchema, coerceInputValue } from "graphql";
import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package-path.js";
import { fieldsOf, inputOf, valuesOf } from "../../src/web/options/fields.js";
import { functionsIn } from "../../src/web/solution/functions.js";

const input = buildSchema(readFileSync(packagePath("schema.graphql"), "utf8")).getType("ExploreInput");
const fields = fieldsOf(input, { "goal.ruleBase": null });

test("what is typed becomes an input that the schema takes, and reads back the same", () => {
  const values = {
    "constraints.units": "mul=2, add=1",
    "constraints.ii": "min",
    "constraints.clock": "2.5",
    "design.language": "C",
    "design.source": "int f;",
    "design.defines": "MAX=max(a, b)\nEQUAL=a==b",
    objectives: "POWER, AREA",
    limits: "unit area=5000",
    fresh: "no",
  };
  const typed = inputOf(fields, values);
  expect(coerceInputValue(typed, input)).toMatchObject({
    constraints: {
      units: [
        { name: "mul", limit: 2 },
        { name: "add", limit: 1 },
      ],
      ii: "min",
      clock: 2.5,
    },
    design: {
      defines: [
        { name: "MAX", value: "max(a, b)" },
        { name: "EQUAL", value: "a==b" },
      ],
    },
    objectives: ["POWER", "AREA"],
    limits: [{ metric: "UNIT_AREA", limit: 5000 }],
    fresh: false,
  });
  expect(valuesOf(fields, typed)).toEqual(values);
});

test.each([
  ["constraints.units", "mul 2", '"mul 2" is not written as name=limit'],
  ["constraints.units", "mul=1.5", '"1.5" is not a whole number'],
  ["constraints.clock", "2,5", '"2,5" is not a number'],
  ["limits", "size=3", '"size" is not one of area, latency'],
])("%s refuses %j by name", (path, text, reason) => {
  const { label } = fields.find((field) => field.path === path);
  expect(() => inputOf(fields, { [path]: text })).toThrow(`${label}: ${reason}`);
});

test("the functions to fold by are found in C and in VHDL", () => {
  const c = `int declared(int a);
static inline int *first(int *a) /* } */ {
  return a;
}
__attribute__((noinline)) int
second(void) { return '}'; }`;
  const vhdl = `function declared(a : integer) return integer;
function twice(a : signed(7 downto 0); b : bit) return signed is -- end;
begin
  if b = '1' then return a; end if;
end function twice;
procedure rest is begin end;`;
  const lines = (text, language) =>
    functionsIn(text, language).map(({ name, first, last }) => `${name} ${first}-${last}`);
  expect(lines(c, "C")).toEqual(["first 2-4", "second 5-6"]);
  expect(lines(vhdl, "VHDL")).toEqual(["twice 2-5", "rest 6-6"]);
});
