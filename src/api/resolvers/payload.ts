import { CstepError, inputError } from "../../support/errors.js";
import type { Payload } from "../types/diagnostic.js";

/** Runs a mutation, and turns an expected failure into data. */
export async function withErrors<Result extends object>(run: () => Promise<Result>): Promise<Payload> {
  try {
    return { errors: [], ...(await run()) };
  } catch (error) {
    if (error instanceof CstepError) return { errors: error.diagnostics };
    throw error;
  }
}

/** For a query that answers a mistake in its input with null. */
export async function unlessMistaken<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof CstepError && error.kind === "input") return undefined;
    throw error;
  }
}

export async function mustExist<Found>(what: string, id: string, lookUp: Promise<Found | undefined>): Promise<Found> {
  const found = await lookUp;
  if (found === undefined) throw inputError(`unknown-${what}`, `there is no ${what} with the id '${id}'`);
  return found;
}

/** An input as plain data. To a client, null and a field left out mean the same; the engine knows only the latter. */
export function withoutNulls<Input extends object>(input: Input): Input {
  return JSON.parse(JSON.stringify(input, (_key, value: unknown) => value ?? undefined)) as Input;
}
