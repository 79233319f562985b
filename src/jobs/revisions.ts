// Jobs that make a solution from another one.
import type { JobEnd, JobRecord } from "../store/records.js";
import { endWith, newSolution, recipeOf, stored } from "./solutions.js";
import type { Workplace } from "./workplace.js";

export async function reviseSolution(
  { id, request }: JobRecord,
  { store, runner, context }: Workplace,
): Promise<JobEnd> {
  const { solutionId: parentId = "", designId, edit, constraints, replaceConstraints } = request;
  const { library } = await stored("solution", store.solution(parentId));
  const recipe = await recipeOf(parentId, store);
  const {
    recipe: { options },
    report,
  } = await (edit
    ? runner.run("editSolution", { recipe, edit }, context)
    : runner.run("resynthesize", { recipe, options: { ...constraints, replaceConstraints } }, context));
  return endWith(newSolution({ designId, jobId: id, parentId, library, options }, report));
}
