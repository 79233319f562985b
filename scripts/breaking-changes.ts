import {
  findBreakingChanges,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isRequiredArgument,
} from "graphql";

type Input = GraphQLArgument | GraphQLInputField;

function inputsOf(type: GraphQLNamedType): [string, Input][] {
  if (isInputObjectType(type)) return Object.values(type.getFields()).map((field) => [`${type}.${field.name}`, field]);
  if (!isObjectType(type) && !isInterfaceType(type)) return [];
  return Object.values(type.getFields()).flatMap(({ name, args }) =>
    args.map((argument): [string, Input] => [`${type}.${name}(${argument.name}:)`, argument]),
  );
}

function allInputs(schema: GraphQLSchema): Map<string, Input> {
  return new Map(Object.values(schema.getTypeMap()).flatMap(inputsOf));
}

/** The order of an object's fields means nothing, so they are sorted. */
function defaultOf({ defaultValue }: Input): string {
  if (defaultValue === undefined) return "none";
  return JSON.stringify(defaultValue, (_key, value: unknown) =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value,
  );
}

/** graphql's own comparison calls a changed default merely dangerous, and overlooks that of an input field. */
function changedDefaults(released: GraphQLSchema, current: GraphQLSchema): string[] {
  const inputs = allInputs(current);
  return [...allInputs(released)].flatMap(([name, before]) => {
    const after = inputs.get(name);
    // No client could leave out a required input, so it may gain any default.
    if (!after || isRequiredArgument(before) || defaultOf(before) === defaultOf(after)) return [];
    return [`${name} changed its default from ${defaultOf(before)} to ${defaultOf(after)}.`];
  });
}

/** Each change by which a request that suits `released` would fail on `current`, or mean something else. */
export function breakingChanges(released: GraphQLSchema, current: GraphQLSchema): string[] {
  const changes = findBreakingChanges(released, current).map(({ description }) => description);
  return [...changes, ...changedDefaults(released, current)];
}
