// Reads all that a store holds through GraphQL, without HTTP and its limits on the size of a query.
import { getNamedType, graphql, type GraphQLNamedType, isLeafType, isObjectType, isRequiredArgument } from "graphql";
import { schema } from "../../src/api/schema.js";

/** Each is read whole in one place, and is only named in the others. */
const RECORDS = ["Design", "Library", "Job", "Solution", "Exploration", "DesignPoint", "Implementation"];
/** These run the engine. */
const COMPUTED = ["Design.bounds", "Design.clocks", "Design.graph", "Solution.hints"];
const READ_WHOLE_AT = ["Exploration.front", "ImplementationConnection.nodes"];

/** Gives a response's `data`, and throws its `errors`. */
export async function execute(context: object, source: string, variableValues = {}) {
  const { data, errors } = await graphql({ schema, source, contextValue: context, variableValues });
  if (errors) throw errors[0];
  return JSON.parse(JSON.stringify(data));
}

/** Types refer to each other in cycles, so only a type's first place goes deeper than its own values. */
function selectionOf(type: GraphQLNamedType, expanded: Set<string>): string {
  if (!isObjectType(type)) return "{ __typename }";
  const isFirst = !expanded.has(type.name);
  expanded.add(type.name);
  const fields = Object.values(type.getFields()).flatMap(({ name, args, type: wrapped }) => {
    const [inner, place] = [getNamedType(wrapped), `${type.name}.${name}`];
    if (args.some(isRequiredArgument) || COMPUTED.includes(place)) return [];
    if (isLeafType(inner)) return name;
    if (RECORDS.includes(inner.name) && !READ_WHOLE_AT.includes(place)) return `${name} { id }`;
    return isFirst ? `${name} ${selectionOf(inner, expanded)}` : [];
  });
  return `{ __typename ${fields.join(" ")} }`;
}

const LISTS = {
  designs: "Design",
  libraries: "Library",
  jobs: "Job",
  solutions: "Solution",
  explorations: "Exploration",
};

const WHOLE = Object.entries(LISTS)
  .map(
    ([list, type]) =>
      `${list}(first: 100) { nodes ${selectionOf(schema.getType(type) as GraphQLNamedType, new Set())} }`,
  )
  .join("\n");

export const readWhole = (context: object) => execute(context, `{ ${WHOLE} }`);

/** The built-in libraries are not the store's, and change with releases. `only` leaves out fields that came later. */
export function countStoredValues(whole: { libraries: { nodes: { createdAt: string | null }[] } }, only?: object) {
  return countValues({ ...whole, libraries: whole.libraries.nodes.filter(({ createdAt }) => createdAt) }, only);
}

/** For each field, as in "Schedule.steps", how many values an answer holds for it. A null or an empty list is none. */
function countValues(answer: unknown, only?: object, counts: Record<string, number> = {}) {
  if (typeof answer !== "object" || answer === null) return counts;
  const { __typename: type, ...fields } = answer as Record<string, unknown>;
  for (const [name, value] of Object.entries(fields)) {
    if (type && only && !(`${type}.${name}` in only)) continue;
    const count = [value].flat().filter((item) => item !== null).length;
    if (type && count > 0) counts[`${type}.${name}`] = (counts[`${type}.${name}`] ?? 0) + count;
    countValues(value, only, counts);
  }
  return counts;
}
