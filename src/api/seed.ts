import { readFile } from "node:fs/promises";
import { DEFAULT_LIBRARY } from "../library/load.js";
import { CstepError } from "../support/errors.js";
import { packagePath } from "../support/package-path.js";
import type { Context } from "./context.js";
import { storeDesign } from "./resolvers/design.js";

const EXAMPLES = ["gcd", "diffeq"];

async function addExample(context: Context, name: string): Promise<void> {
  const source = await readFile(packagePath(`fixtures/${name}.c`), "utf8");
  const { design } = await storeDesign(context, { name, language: "c", source });
  const { queue, store } = context;
  const { id } = await queue.submit({
    kind: "synthesize",
    designId: design.id,
    libraryId: DEFAULT_LIBRARY,
    options: {},
  });
  await queue.wait(id);
  const errors = (await store.jobs.get(id))?.errors ?? [];
  if (errors.length === 0) return;
  throw new CstepError(errors.some(({ code }) => code === "missing-tool") ? "missing-tool" : "internal", errors);
}

/** Gives a store without solutions some verified ones to query. A start that failed at this tries again. */
export async function seedExamples(context: Context): Promise<void> {
  if ((await context.store.solutions().count()) > 0) return;
  for (const name of EXAMPLES) await addExample(context, name);
}
