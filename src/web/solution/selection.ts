// One operation, component or state is selected at a time. It lives in the address, so every view sees it.
import { useMemo } from "react";
import { useSearchParams } from "react-router";
import { stateNumbering } from "../../draw/views.js";
import type { Operation, Solution } from "../api/solutions.js";
import type { Marking } from "../picture/marking.js";
import { useSetParameters } from "../shell/address.js";

const KINDS = ["operation", "component", "state"] as const;

export interface Selection {
  readonly kind: (typeof KINDS)[number];
  readonly name: string;
}

export function useSelection(): Selection | null {
  const [parameters] = useSearchParams();
  const kind = KINDS.find((each) => parameters.has(each));
  const name = kind && parameters.get(kind);
  return useMemo(() => (kind && name ? { kind, name } : null), [kind, name]);
}

export function selectionParameters(selection: Selection | null): Record<string, string | null> {
  return Object.fromEntries(KINDS.map((kind) => [kind, kind === selection?.kind ? selection.name : null]));
}

export function useSelect(): (selection: Selection | null) => void {
  const setParameters = useSetParameters();
  return (selection) => setParameters(selectionParameters(selection));
}

/** The name of the state in which an operation starts. */
export function stateOf({ schedule, hardware }: Solution, { block, start }: Operation): string | undefined {
  return hardware?.states.at(stateNumbering(schedule.blocks)(block.index, start))?.name;
}

/** The operations that are under way in a state, that run on a unit or a memory, or whose results a register holds. */
export function operationsOf({ schedule, binding, hardware }: Solution, { kind, name }: Selection): string[] {
  if (kind === "operation") return schedule.operations.some(({ id }) => id === name) ? [name] : [];
  if (kind === "state") {
    const [state, numberOf] = [
      hardware?.states.findIndex((each) => each.name === name) ?? -1,
      stateNumbering(schedule.blocks),
    ];
    const isActive = ({ block, start, cycles }: Operation): boolean =>
      state >= numberOf(block.index, start) && state < numberOf(block.index, start + Math.max(1, cycles));
    return schedule.operations.filter(isActive).map(({ id }) => id);
  }
  const isNamed = (part: { name: string }): boolean => part.name === name;
  const performer = binding?.units.find(isNamed) ?? binding?.memories.find(isNamed);
  const operations =
    performer?.operations ?? binding?.registers.find(isNamed)?.lifetimes.flatMap(({ producers }) => producers);
  return [...new Set(operations?.map(({ id }) => id))];
}

/** An operation marks its unit or memory too, and a component or a state its operations. */
export function markingOf(solution: Solution, selection: Selection): Marking {
  const { kind, name } = selection;
  const operations = operationsOf(solution, selection);
  if (kind === "component") return { lead: "components", operations, components: [name], states: [] };
  const { units = [], memories = [] } = solution.binding ?? {};
  const performers = [...units, ...memories].filter((part) =>
    part.operations.some(({ id }) => operations.includes(id)),
  );
  const components = performers.map((part) => part.name);
  if (kind === "state") return { lead: "states", operations, components, states: [name] };
  return { lead: "operations", operations, components, states: [] };
}
