import { beforeAll, expect, it } from "vitest";
import { serve } from "./client.js";

let api: Awaited<ReturnType<typeof serve>>;
let parent: string;

const design = { name: "f", language: "C", source: "char f(char a, char b, char c) { return a * b + c; }" };
const EDIT_FIELDS =
  "kind operation operations step unit module value register fromRegister state cycles clock fitClock";
const ANSWER = `errors { code message line } job { kind } solution {
  id parent { id } edit { kind } changes { metric change } pinnedOperations { operation { id start } } verification { passed } export
}`;

async function mutate(name: string, type: string, input: object, answer = ANSWER) {
  return (await api.ask(`mutation ($input: ${type}!) { ${name}(input: $input) { ${answer} } }`, { input }))[name];
}

const edit = (solutionId: string, change: object) =>
  mutate("editSolution", "EditSolutionInput", { solutionId, edit: change });

beforeAll(async () => {
  api = await serve();
  const input = { design, constraints: { clock: 8, chaining: "NONE" }, simulators: ["GHDL"], calls: 5 };
  parent = (await mutate("synthesize", "SynthesizeInput", input)).solution.id;
});

it("makes a verified child, whose pin survives a new run", async () => {
  const { solution, job } = await edit(parent, { kind: "PIN", operation: "add1", step: 2 });
  const pinnedOperations = [{ operation: { id: "add1", start: 2 } }];
  expect(job.kind).toBe("EDIT");
  expect(solution).toMatchObject({
    parent: { id: parent },
    edit: { kind: "PIN" },
    pinnedOperations,
    verification: { passed: true },
  });
  expect(solution.changes).toContainEqual({ metric: "LATENCY", change: 8 });
  expect(JSON.parse(solution.export).options.pinnedOperations).toEqual([{ operation: "add1", step: 2 }]);

  const again = await mutate("resynthesize", "ResynthesizeInput", { solutionId: solution.id });
  expect(again.solution).toMatchObject({ parent: { id: solution.id }, edit: null, pinnedOperations });
});

it("answers a conflict, and a solution without hardware, as data", async () => {
  const { errors, solution } = await edit(parent, { kind: "MOVE", operation: "add1", step: 0 });
  expect(solution).toBeNull();
  expect(errors).toEqual([{ code: "edit-conflict", message: expect.stringMatching(/add1.*mul1/), line: 1 }]);

  const bare = (await mutate("schedule", "ScheduleInput", { design })).solution;
  expect(bare.export).toBeNull();
  expect((await edit(bare.id, { kind: "SET_CLOCK", clock: 5 })).errors[0].code).toBe("no-hardware");
});

it("gives hints whose edits can be sent back as they are", async () => {
  const query = `query ($id: ID!) { solution(id: $id) { hints { analysis {
    states { state { name } operations { id } slack } paths { states { name } } suggestions { gain edit { ${EDIT_FIELDS} } }
  } } } }`;
  const { states, paths, suggestions } = (await api.ask(query, { id: parent })).solution.hints.analysis;
  expect(states[0]).toMatchObject({ state: { name: "step_0" }, operations: [{ id: "mul1" }] });
  expect(paths).toEqual([{ states: [{ name: "step_0" }, { name: "step_1" }] }]);
  const [best] = suggestions;
  const { solution } = await edit(parent, best.edit);
  expect(solution.changes).toContainEqual({ metric: "CALL_LATENCY", change: -best.gain });
});

it("runs again under new constraints, beside the solution's own or in their place", async () => {
  const asked = "options { constraints { clock chaining steps } }";
  for (const [replaceConstraints, chaining] of [
    [false, "NONE"],
    [true, null],
  ]) {
    const input = { solutionId: parent, constraints: { clock: 9, steps: 4 }, replaceConstraints };
    const options = { constraints: { clock: 9, steps: 4, chaining } };
    expect(await mutate("resynthesize", "ResynthesizeInput", input, `job { ${asked} } solution { ${asked} }`)).toEqual({
      job: { options },
      solution: { options },
    });
  }
});
