import { expect, test, vi } from "vitest";
import { inputError } from "../../src/support/errors.js";
import { fullStore, SAMPLE_DESIGN } from "../store/sample.js";
import { execute } from "../store/whole-query.js";

const REFUSED = { job: null, errors: [{ code: "queue-full" }] };

/** An imported store, and a queue that has no room. */
async function fullQueue() {
  const { store, designs } = await fullStore();
  const queue = { submit: vi.fn().mockRejectedValue(inputError("queue-full", "try again later")) };
  const context = { store, queue, reader: { run: () => Promise.resolve(SAMPLE_DESIGN.summary) } };
  const mutate = async (call: string) =>
    (await execute(context, `mutation { payload: ${call} { job { id } errors { code } } }`)).payload;
  return { store, designs, mutate };
}

test("a refused request leaves the designs as they were", async () => {
  const { store, designs, mutate } = await fullQueue();
  const before = await store.designs().page({ first: 10 });
  for (const input of ['design: { name: "f", language: C, source: "" }', `designId: "${designs.loop}"`])
    expect(await mutate(`schedule(input: { ${input} })`)).toEqual(REFUSED);
  expect(await store.designs().page({ first: 10 })).toEqual(before);
});

test("a point whose solution was imported needs a job to be built", async () => {
  const { store, mutate } = await fullQueue();
  const built = (await store.solutions().page({ first: 100 })).items.find(({ pointId }) => pointId);
  expect(built).toMatchObject({ imported: true, report: { verification: { passed: true } } });
  expect(await mutate(`buildPoint(input: { pointId: "${built?.pointId}" })`)).toEqual(REFUSED);
});
