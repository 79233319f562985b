import type { Dataflow, Operation } from "../ir/dataflow.js";
import { readsWithinCycle } from "../ir/memory-style.js";
import { memoryDelay, multiplexerDelay } from "../library/figures.js";
import type { Library } from "../library/library.js";
import { groupBy } from "../support/collections.js";
import { toNanoseconds } from "../support/time.js";
import type { Capacity, Choice, Resource } from "./problem.js";

interface MemoryPorts {
  readonly resources: readonly Resource[];
  readonly capacities: readonly Capacity[];
  /** Undefined for an operation that is no access. */
  choicesFor(operation: Operation): Choice[] | undefined;
}

/** Each memory in use is a resource with one unit: its port. They are numbered from `firstResource`. */
export function memoryPorts(
  { regions, memories = [] }: Dataflow,
  library: Library,
  firstResource: number,
): MemoryPorts {
  const accesses = groupBy(
    regions.flatMap((region) => region.operations),
    ({ memory }) => memory,
  );
  const ports = [...memories.entries()]
    .filter(([memory]) => accesses.has(memory))
    .map(([memory, shape], at) => {
      const delay = memoryDelay(library, shape);
      const module = { name: `${shape.name}[]`, operations: ["load", "store"], delay: toNanoseconds(delay), area: 0 };
      const store: Choice = {
        resource: firstResource + at,
        delay: delay + multiplexerDelay(library, accesses.get(memory)?.length ?? 0),
      };
      const load = readsWithinCycle(shape.style) ? store : { ...store, clocked: { phases: 1, trailing: 1 } };
      return { memory, module, load, store };
    });
  const portOf = new Map<number | undefined, (typeof ports)[number]>(ports.map((port) => [port.memory, port]));
  return {
    resources: ports.map(({ memory, module }) => ({ module, area: 0, memory })),
    capacities: ports.map(({ module, store }) => ({ name: module.name, resources: [store.resource], limit: 1 })),
    choicesFor: ({ memory, kind }) => {
      const port = portOf.get(memory);
      return port && [kind === "load" ? port.load : port.store];
    },
  };
}
