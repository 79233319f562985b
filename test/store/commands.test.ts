import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../api/client.js";
import { cstep, scratchFolder } from "../support/cli.js";
import { freshDatabase } from "../support/postgres.js";
import { archiveOf, entriesOf, fixtureArchive, inCurrentFormat, fixturePath, fullStore } from "./sample.js";

test("a store moves from a folder in use to PostgreSQL and back", async () => {
  const [{ place }, cwd, env] = [await fullStore(), scratchFolder(), { DATABASE_URL: await freshDatabase() }];
  const records = (await entriesOf(fixtureArchive())).length;
  expect((await cstep(["export", "all.gz", "--data", place], cwd)).stdout).toBe(`wrote ${records} records to all.gz`);
  expect(JSON.parse((await cstep(["import", "all.gz", "--json"], cwd, env)).stdout)).toMatchObject({ added: records });
  const { stdout } = await cstep(["export", "-"], cwd, env);
  expect(`${stdout}\n` === inCurrentFormat(fixtureArchive())).toBe(true);
  writeFileSync(join(cwd, "shell.jsonl"), `\uFEFF${stdout.replaceAll("\n", "\r\n")}`, "utf16le");
  expect((await cstep(["import", "shell.jsonl"], cwd)).stdout).toBe(
    `added ${records} records; the store had 0 already`,
  );
});

test("a command that fails says why, and leaves an older archive as it was", async () => {
  const [{ place }, cwd] = [await fullStore(), scratchFolder()];
  writeFileSync(join(cwd, "old.gz"), readFileSync(fixturePath("archive.jsonl.gz")).subarray(0, 5000));
  const failure = async (...args: string[]) => {
    const { exitCode, stdout } = await cstep([...args, "--json"], cwd);
    return [exitCode, JSON.parse(stdout).errors[0].code];
  };
  expect(await failure("export", "old.gz")).toEqual([2, "no-store"]);
  expect(await failure("export", "old.gz", "--data", place, "--design", "absent")).toEqual([2, "unknown-design"]);
  expect(await failure("export", join(place, "cstep.db"), "--data", place)).toEqual([2, "overwrites-input"]);
  expect(await failure("import", "absent")).toEqual([2, "cannot-read"]);
  expect(readdirSync(cwd)).toEqual(["old.gz"]);
  expect(await failure("import", "old.gz")).toEqual([2, "damaged-archive"]);
});

test("an imported solution can be edited and implemented, and no tool reads its files", async () => {
  const api = await serve();
  const entries = await entriesOf(fixtureArchive());
  const solution = entries.filter((entry) => entry.kind === "solution")[1];
  Object.assign(solution, {
    attachments: solution.attachments.map(([name]) => [name, "set_nothing that a tool can read"]),
  });
  const archive = await archiveOf(entries);
  await api.ask("mutation ($archive: String!) { importDesign(input: { archive: $archive }) { added } }", { archive });
  const query = `mutation ($id: ID!) {
    implement(input: { solutionId: $id, waitSeconds: 100 }) { job { status } errors { message } }
    editSolution(input: { solutionId: $id, waitSeconds: 100, edit: { kind: SET_CLOCK, clock: 20 } }) { job { status } errors { message } }
  }`;
  const succeeded = { job: { status: "SUCCEEDED" }, errors: [] };
  expect(await api.ask(query, { id: solution.record.id })).toEqual({ implement: succeeded, editSolution: succeeded });
});
