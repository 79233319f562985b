// Edits as plain data, after Juan, Gajski and Chaiyakul's interactive synthesis.
import { type CstepError, inputError, type SourceLocation } from "../support/errors.js";
import { nearestOrAll } from "../support/suggest.js";

/** Parts go by the names that the solution's report gives them. */
interface EditFields {
  readonly operation?: string;
  readonly operations?: readonly string[];
  /** Counted like an operation's `start` in the report. */
  readonly step?: number;
  readonly unit?: string;
  readonly module?: string;
  readonly value?: string;
  readonly register?: string;
  readonly fromRegister?: string;
  readonly state?: string;
  readonly cycles?: number;
  readonly clock?: number;
}

/** By kind, the fields that it takes. */
const FIELDS = {
  move: ["operation", "step"],
  pin: ["operation", "step"],
  unpin: ["operation"],
  "rebind-operation": ["operation", "unit"],
  "rebind-value": ["value", "register", "fromRegister"],
  "swap-module": ["unit", "module"],
  "split-state": ["state", "operations"],
  "merge-states": ["state"],
  "stretch-state": ["state", "cycles"],
  branch: ["operation"],
  "set-clock": ["clock"],
} as const satisfies Record<string, readonly (keyof EditFields)[]>;

export type EditKind = keyof typeof FIELDS;

export const EDIT_KINDS = Object.keys(FIELDS) as readonly EditKind[];

export interface Edit extends EditFields {
  readonly kind: EditKind;
  /** Afterwards, takes the shortest clock at which the design works. */
  readonly fitClock?: boolean;
}

export function requireOwnFields({ kind, ...fields }: Edit): void {
  const own: readonly string[] = [...FIELDS[kind], "fitClock"];
  for (const [field, value] of Object.entries<unknown>(fields)) {
    if (value !== undefined && !own.includes(field))
      throw inputError("invalid-edit", `a ${kind} edit takes ${own.join(", ")}, and not '${field}'`);
  }
}

export function required<Field extends keyof EditFields>(edit: Edit, field: Field): NonNullable<Edit[Field]> {
  const value = edit[field];
  if (value === undefined) throw inputError("invalid-edit", `a ${edit.kind} edit needs '${field}'`);
  return value;
}

export function positionOf(what: string, name: string, names: readonly string[]): number {
  const position = names.indexOf(name);
  if (position >= 0) return position;
  throw inputError(`unknown-${what}`, `this solution has no ${what} '${name}'${nearestOrAll(name, names)}`);
}

/** The edit makes sense, and the design does not allow it. */
export function conflict(message: string, location?: SourceLocation): CstepError {
  return inputError("edit-conflict", message, location);
}

export function inapplicable(message: string, location?: SourceLocation): CstepError {
  return inputError("edit-not-applicable", message, location);
}
