import { getNamedType, type GraphQLNamedType, isLeafType } from "graphql";
import { expect, test } from "vitest";
import { schema } from "../../src/api/schema.js";
import { EXAMPLES } from "../../src/web/examples.js";
import { fixture, serve } from "./client.js";

const api = await serve();

const CREATE = `mutation ($source: String!) {
  createDesign(input: { name: "gcd", language: C, source: $source }) {
    design { id }
    errors { code message line column }
  }
}`;

const design = (source: string) => ({ name: "f", language: "C", source });
const MAC = design("short f(short a, short b, short c, short d) { return a * b + c * d; }");
const ONE_MULTIPLIER = { units: [{ name: "mul", limit: 1 }] };

async function mutate(name: string, input: object, selection: string) {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  return (await api.ask(`mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} } }`, { input }))[name];
}

test("C goes in and verified VHDL comes out", async () => {
  const { createDesign } = await api.ask(CREATE, { source: fixture("gcd.c") });
  const { synthesize } = await api.ask(
    `mutation ($id: ID!) {
      synthesize(input: { designId: $id, library: "osu018", constraints: { units: [{ name: "mul", limit: 1 }] } }) {
        job { id status }
        solution {
          id
          schedule { clock steps optimal operations { start cycles unit { name } } }
          binding { units { name } registers { name } multiplexers { name } }
          estimate { area { total } timing { staticClock } }
          files { name content }
          verification { passed }
        }
        errors { code message }
      }
    }`,
    createDesign.design,
  );
  expect(synthesize).toMatchObject({
    errors: [],
    job: { status: "SUCCEEDED" },
    solution: { verification: { passed: true } },
  });
  const { id, files } = synthesize.solution;
  expect(JSON.stringify(files)).toContain("entity gcd is");
  const read = await api.ask("query ($id: ID!) { solution(id: $id) { design { name } files { name content } } }", {
    id,
  });
  expect(read.solution).toEqual({ design: { name: "gcd" }, files });
});

test("GraphiQL's examples run as they stand", async () => {
  const [built, listed, offered] = [await api.ask(EXAMPLES[0]), await api.ask(EXAMPLES[1]), await api.ask(EXAMPLES[2])];
  expect(built.synthesize.solution.verification.passed).toBe(true);
  expect(listed.solutions.nodes[0].design.name).toBe("mac");
  expect(offered.libraries.nodes[0].id).toBe("osu018");
});

test("objects refer to objects", async () => {
  const { solution } = await mutate(
    "synthesize",
    { design: MAC, constraints: { ...ONE_MULTIPLIER, clock: null }, verify: false },
    `solution {
      verification { passed } job { kind design { top } } options { verify constraints { clock units { name limit } } }
      schedule { operations { kind module { name } unit { name module { name } } predecessors { kind } block { start } } }
      binding { multiplexers { feeds { __typename name } inputs { sources { name } } } }
      estimate { timing { criticalPath { kind component { name } } } }
    }`,
  );
  expect(solution).toMatchObject({
    verification: null,
    job: { kind: "SYNTHESIZE", design: { top: "f" } },
    options: { verify: false, constraints: { ...ONE_MULTIPLIER, clock: null } },
  });
  const [first, second, sum] = solution.schedule.operations;
  expect(first.unit).toEqual(second.unit);
  expect(first.unit.module).toEqual(first.module);
  expect(sum.predecessors).toEqual([{ kind: "mul" }, { kind: "mul" }]);
  expect(solution.binding.multiplexers).toContainEqual({
    feeds: { __typename: "Unit", name: first.unit.name },
    inputs: Array(2).fill({ sources: [{ name: expect.any(String) }] }),
  });
  expect(solution.estimate.timing.criticalPath).toContainEqual({
    kind: "UNIT",
    component: { name: expect.any(String) },
  });
});

test("schedule uses a stored library and builds no hardware", async () => {
  const source = JSON.stringify({ name: "one", modules: [{ name: "any", operations: ["other"], delay: 10, area: 7 }] });
  const { library } = await mutate("createLibrary", { source }, "library { id builtIn }");
  const { solution } = await mutate(
    "schedule",
    { design: MAC, library: library.id, constraints: { clock: 10, units: [{ name: "any", limit: 1 }] } },
    "solution { library { id builtIn } schedule { steps latency unitArea } binding { muxInputs } files { name } }",
  );
  expect(solution).toEqual({ library, schedule: { steps: 3, latency: 30, unitArea: 7 }, binding: null, files: [] });
});

test("macros and included files reach the front end", async () => {
  const input = {
    ...design('#include "types.h"\nword NAME(word a) { return a + 1; }'),
    defines: [{ name: "NAME", value: "next" }],
    includes: [{ name: "types.h", content: "typedef short word;" }],
  };
  const created = await mutate("createDesign", input, "design { top ports { width } } errors { message }");
  expect(created).toEqual({ design: { top: "next", ports: [{ width: 16 }, { width: 16 }] }, errors: [] });
});

test("a mistake in a source is located", async () => {
  const { createDesign } = await api.ask(CREATE, { source: "int f(int a) {\n  return b;\n}" });
  expect(createDesign).toMatchObject({ design: null, errors: [{ line: 2, column: 10 }] });
});

const wrongVector = {
  inputs: [..."abcd"].map((name) => ({ name, value: "1" })),
  outputs: [{ name: "return", value: "3" }],
};

test.each([
  ["an unknown design", { designId: "none" }, /no design/],
  ["no design", {}, /either/],
  ["a misspelt library", { design: MAC, library: "osu18" }, /did you mean 'osu018'/],
  ["a negative wait", { design: MAC, waitSeconds: -1 }, /waitSeconds/],
  ["a negative clock", { design: MAC, constraints: { clock: -1 } }, /clock/],
  ["an unknown unit", { design: MAC, constraints: { units: [{ name: "mull", limit: 1 }] } }, /mull/],
  ["a vector that the behaviour does not meet", { design: MAC, vectors: [wrongVector] }, /return/],
])("%s is data in errors", async (_name, input, message) => {
  const { errors } = await mutate("synthesize", input, "errors { message }");
  expect(errors[0].message).toMatch(message);
});

test("a job can be left to run, and cancelled", async () => {
  const input = { design: design(fixture("dct8.c")), waitSeconds: 0 };
  const { job, solution } = await mutate("synthesize", input, "job { id } solution { id }");
  expect(solution).toBeNull();
  const cancel = async (id: string) =>
    (await api.ask("mutation ($id: ID!) { cancelJob(id: $id) { job { status } errors { code } } }", { id })).cancelJob;
  expect(await cancel(job.id)).toEqual({ job: { status: "CANCELLED" }, errors: [] });
  expect(await cancel("none")).toEqual({ job: null, errors: [{ code: "unknown-job" }] });
});

/** Every field that can be reached without entering a type twice. */
function everyField(type: GraphQLNamedType, above: GraphQLNamedType[] = []): string {
  if (isLeafType(type)) return "";
  if (above.includes(type) || above.length > 4) return "{ __typename }";
  const fields = Object.values(type.getFields()).filter(
    ({ args }) => !args.some(({ name }) => name === "first" || name === "baseId"),
  );
  return `{ ${fields.map((field) => `${field.name} ${everyField(getNamedType(field.type), [...above, type])}`).join(" ")} }`;
}

test.each(["gcd.c", "biquad.c", "diffeq.c"])("every field of a solution for %s resolves", async (name) => {
  const selection = `errors { message } solution ${everyField(schema.getType("Solution"))}`;
  const input = { design: design(fixture(name)), constraints: ONE_MULTIPLIER, verify: false };
  const { errors, solution } = await mutate("synthesize", input, selection);
  expect(errors).toEqual([]);
  expect(solution.binding.units.length).toBeGreaterThan(0);
});
