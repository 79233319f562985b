import type { Behavior, OperationKind } from "../../ir/behavior.js";

/** Whether the library has a unit for a kind of operation. */
export type CanPerform = (kind: OperationKind) => boolean;

/** Gives a behaviour with the same ports and the same results, call for call. */
export type Pass = (behavior: Behavior, canPerform: CanPerform) => Behavior;
