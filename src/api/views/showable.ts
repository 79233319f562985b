// An imported record must be one that every query can show: one that could not would fail each list that holds it.
import {
  assertObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import { type ClassType, getMetadataStorage } from "type-graphql";
import type { Entry } from "../../store/archive/entry.js";
import type { PlacedEntry } from "../../store/archive/format.js";
import type { JobRecord, LibraryRecord } from "../../store/records.js";
import { obtain } from "../../support/collections.js";
import { inputError } from "../../support/errors.js";
import { Design } from "../types/design.js";
import { Edit } from "../types/edit.js";
import { DesignPoint, Exploration } from "../types/exploration.js";
import { Implementation } from "../types/implementation.js";
import { Job } from "../types/job.js";
import { Library } from "../types/library.js";
import { Options } from "../types/options.js";
import { Schedule } from "../types/schedule.js";
import { Solution } from "../types/solution.js";
import { designView } from "./design.js";
import { explorationView, pointView } from "./exploration.js";
import { implementationView } from "./implementation.js";
import { libraryView } from "./library.js";
import { optionsView, scheduleView, solutionView } from "./solution.js";

type View = readonly [type: ClassType, value: unknown];

interface Spot {
  readonly value: unknown;
  readonly type: GraphQLOutputType;
  /** As in "Schedule.steps". */
  readonly field: string;
}

function typeName(type: unknown): string {
  return getMetadataStorage().objectTypes.find(({ target }) => target === type)?.name ?? "";
}

/** The fields that a resolver works out, and that a view therefore lacks. */
function resolvedFields(): Set<string> {
  const { fieldResolvers } = getMetadataStorage();
  return new Set(
    fieldResolvers.map(
      ({ getObjectType, target, schemaName }) => `${typeName(getObjectType?.() ?? target)}.${schemaName}`,
    ),
  );
}

/** Checks the records of one archive in turn, as GraphQL would check an answer that asked for every field. */
class Inspector {
  private readonly resolved = resolvedFields();
  private readonly searches = new Map<string, { job: JobRecord; library?: LibraryRecord }>();

  constructor(private readonly schema: GraphQLSchema) {}

  /** The first field that is missing or of the wrong type. */
  faultIn(entry: Entry): string | undefined {
    const spots = this.viewsOf(entry).map(([type, value]): Spot => {
      const name = typeName(type);
      return { value, type: assertObjectType(this.schema.getType(name)), field: name };
    });
    const seen = new Map<GraphQLOutputType, Set<unknown>>();
    for (let spot = spots.pop(); spot; spot = spots.pop()) {
      if (isObjectType(spot.type)) {
        // Views have cycles.
        const visited = obtain(seen, spot.type, () => new Set());
        if (visited.has(spot.value)) continue;
        visited.add(spot.value);
      }
      const inner = this.within(spot);
      if (!inner) return spot.field;
      for (const next of inner) spots.push(next);
    }
    return undefined;
  }

  private viewsOf({ kind, record }: Entry): View[] {
    switch (kind) {
      case "library":
        return [[Library, libraryView(record)]];
      case "design":
        return [[Design, designView(record)]];
      case "job": {
        const job = { ...record, requestKey: null };
        const views: View[] = [
          [Job, job],
          [Options, optionsView(job.request.options)],
          [Edit, job.request.edit],
        ];
        if (job.request.kind !== "explore") return views;
        this.searches.set(job.id, { job });
        return [...views, [Exploration, explorationView(job)]];
      }
      case "exploration": {
        const search = this.searches.get(record.id);
        if (!search) throw new Error("it has no job");
        search.library = record.library;
        return [
          [Exploration, explorationView(search.job, record)],
          [Library, libraryView(record.library)],
        ];
      }
      case "point": {
        const library = this.searches.get(record.explorationId)?.library;
        if (!library) throw new Error("it has no exploration");
        return [
          [DesignPoint, pointView(record)],
          [Schedule, scheduleView(record.point, library)],
        ];
      }
      case "solution":
        return [[Solution, solutionView(record)]];
      case "implementation":
        return [[Implementation, implementationView(record)]];
    }
  }

  /** What is left to check inside a value, or nothing when the value does not suit its type. */
  private within({ value, type, field }: Spot): Spot[] | undefined {
    if (value === null || value === undefined) return isNonNullType(type) ? undefined : [];
    if (isNonNullType(type)) return [{ value, type: type.ofType, field }];
    if (isListType(type))
      return Array.isArray(value)
        ? value.map((item: unknown) => ({ value: item, type: type.ofType, field }))
        : undefined;
    if (isLeafType(type)) {
      try {
        type.serialize(value);
        return [];
      } catch {
        return undefined;
      }
    }
    const object = value as Record<string, unknown>;
    if (isAbstractType(type)) {
      const concrete = this.schema.getType(String(object.__typename));
      return isObjectType(concrete) ? [{ value, type: concrete, field }] : undefined;
    }
    return Object.values(type.getFields())
      .map(({ name, type: own }) => ({ value: object[name], type: own, field: `${type.name}.${name}` }))
      .filter((spot) => !this.resolved.has(spot.field));
  }
}

/** Passes the entries on, up to the first that the schema could not show. */
export async function* showable(
  entries: AsyncIterable<PlacedEntry>,
  schema: GraphQLSchema,
): AsyncGenerator<PlacedEntry> {
  const inspector = new Inspector(schema);
  for await (const placed of entries) {
    let reason: string | undefined;
    try {
      const field = inspector.faultIn(placed.entry);
      reason = field && `${field} is missing or of the wrong type`;
    } catch {
      reason = "a part of it is missing, or refers to one that is";
    }
    if (reason) throw inputError("invalid-archive", `this ${placed.entry.kind} is not valid: ${reason}`, placed.place);
    yield placed;
  }
}
