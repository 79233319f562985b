// The one place where an id becomes an object of the schema.
import type { ImplementationRecord } from "../../store/records.js";
import type { Context } from "../context.js";
import type { Design } from "../types/design.js";
import type { DesignPoint, Exploration } from "../types/exploration.js";
import type { Implementation } from "../types/implementation.js";
import type { Library } from "../types/library.js";
import type { Solution } from "../types/solution.js";
import { designView } from "../views/design.js";
import { explorationView, pointView } from "../views/exploration.js";
import { implementationView } from "../views/implementation.js";
import { libraryView } from "../views/library.js";
import { solutionView } from "../views/solution.js";

export async function loadDesign({ store }: Context, id: string | null): Promise<Design | undefined> {
  const record = id === null ? undefined : await store.design(id);
  return record && designView(record);
}

export async function loadLibrary({ store }: Context, id: string | null): Promise<Library | undefined> {
  const record = id === null ? undefined : await store.library(id);
  return record && libraryView(record);
}

export async function loadSolution({ store }: Context, id: string | null): Promise<Solution | undefined> {
  const record = id === null ? undefined : await store.solution(id);
  return record && solutionView(record);
}

export async function loadSolutionOfJob({ store }: Context, jobId: string): Promise<Solution | undefined> {
  const record = await store.solutionOfJob(jobId);
  return record && solutionView(record);
}

export async function loadImplementation({ store }: Context, id: string): Promise<Implementation | undefined> {
  const record = await store.implementation(id);
  return record && implementationView(record);
}

export async function loadImplementationOfJob({ store }: Context, jobId: string): Promise<Implementation | undefined> {
  const record = await store.implementationOfJob(jobId);
  return record && implementationView(record);
}

export async function loadExploration({ store }: Context, id: string): Promise<Exploration | undefined> {
  // The job comes first: once it has ended, the findings read after it are final.
  const job = await store.jobs.get(id);
  return job?.request.kind === "explore" ? explorationView(job, await store.explorations.findings(id)) : undefined;
}

export async function loadPoint({ store }: Context, id?: string): Promise<DesignPoint | undefined> {
  const record = id === undefined ? undefined : await store.explorations.point(id);
  return record && pointView(record);
}

export async function measurementOfPoint({ store }: Context, id: string): Promise<ImplementationRecord | undefined> {
  const solution = await store.solutionOfPoint(id);
  return solution && store.implementationOfSolution(solution.id);
}
