// Checks the shape of JSON data. Each message completes a sentence that begins with the field's path.
import { findNodeAtLocation, type Node } from "jsonc-parser";
// zod's v3 entry point loads in a third of the time that its default and mini ones take.
import { z } from "zod/v3";
import { CstepError, diagnostic, type SourceLocation } from "./errors.js";
import { type JsonPath, offsetAt } from "./json.js";
import { didYouMean } from "./suggest.js";

const MOST_ERRORS = 20;

export interface Fault {
  readonly path: JsonPath;
  readonly message: string;
  /** The key at fault, in the object at `path`. */
  readonly key?: string;
}

export function saying(message: string): { errorMap: z.ZodErrorMap } {
  return { errorMap: (_, { data }) => ({ message: data === undefined ? "is missing" : message }) };
}

export const text = z.string(saying("must be text"));

export function listOf<Item extends z.ZodTypeAny>(item: Item): z.ZodArray<Item> {
  return z.array(item, saying("must be a list"));
}

export function oneOf<Word extends string>(words: readonly [Word, ...Word[]]): z.ZodEnum<[Word, ...Word[]]> {
  return z.enum([...words], saying(`must be one of ${words.join(", ")}`));
}

export function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, "strict"> {
  const errorMap: z.ZodErrorMap = (issue) => ({
    message:
      issue.code === "unrecognized_keys"
        ? `has an unknown key '${issue.keys[0]}'${didYouMean(issue.keys[0], Object.keys(shape))}`
        : "must be an object",
  });
  return z.strictObject(shape, { errorMap });
}

export function numberIn(least: number, most: number, message: string): z.ZodNumber {
  return z.number(saying(message)).gte(least).lte(most);
}

export function faultsOf(issue: z.ZodIssue): Fault[] {
  const { path, message } = issue;
  if (issue.code === "unrecognized_keys") return [{ path, message, key: issue.keys[0] }];
  // A fault inside a list says more than "neither a number nor a list".
  const alternatives = issue.code === "invalid_union" ? issue.unionErrors.flatMap((error) => error.issues) : [];
  const inner = alternatives.filter((entry) => entry.path.length > path.length);
  return inner.length > 0 ? inner.flatMap(faultsOf) : [{ path, message }];
}

export function offsetOfFault(root: Node, { path, key }: Fault): number {
  if (key === undefined) return offsetAt(root, path);
  return findNodeAtLocation(root, [...path, key])?.parent?.offset ?? root.offset;
}

/** `subject` starts each path, as in "library.modules[0]", and ends the code. */
export function shapeError(
  subject: string,
  faults: readonly Fault[],
  locate: (fault: Fault) => SourceLocation | undefined,
): CstepError {
  const diagnostics = faults.slice(0, MOST_ERRORS).map((fault) => {
    const path = fault.path.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");
    return diagnostic(`invalid-${subject}`, `${subject}${path} ${fault.message}`, locate(fault));
  });
  return new CstepError("input", diagnostics);
}
