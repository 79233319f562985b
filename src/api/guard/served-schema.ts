import {
  assertObjectType,
  defaultFieldResolver,
  GraphQLError,
  type GraphQLField,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
} from "graphql";
import { withoutServerDetails } from "../../jobs/failures.js";
import { schema } from "../schema.js";
import type { Meter } from "./meter.js";

type Field = GraphQLField<unknown, { readonly meter?: Meter }>;

/** Never sent. With a path of its own it is passed on as it is, and not copied for each field that it stops. */
const STOPPED = new GraphQLError("stopped", { path: [] });

function meterField(field: Field): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (source, args, context, info) => {
    const { meter } = context;
    if (meter?.refusal) throw STOPPED;
    const counted = (value: unknown): unknown => {
      meter?.count(value);
      if (meter?.refusal) throw STOPPED;
      return value;
    };
    const result: unknown = resolve(source, args, context, info);
    return result instanceof Promise ? result.then(counted) : counted(result);
  };
}

function guard(served: GraphQLSchema): GraphQLSchema {
  // A diagnostic may quote a tool or the system, and they name the server's files.
  const { message } = assertObjectType(served.getType("Diagnostic")).getFields();
  message.resolve = (diagnostic: { message: string }) => withoutServerDetails(diagnostic.message);
  for (const type of Object.values(served.getTypeMap()))
    if (isObjectType(type) && !isIntrospectionType(type)) Object.values(type.getFields()).forEach(meterField);
  return served;
}

/** The schema, with every value counted against the request's meter. */
export const servedSchema: GraphQLSchema = guard(schema);
