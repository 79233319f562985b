// The schema that the workbench was built for. The forms take their fields from it.
import text from "@package/schema.graphql?raw";
import { buildSchema, isAbstractType } from "graphql";

export const SCHEMA = buildSchema(text, { assumeValid: true, noLocation: true });

export const POSSIBLE_TYPES = Object.fromEntries(
  Object.values(SCHEMA.getTypeMap())
    .filter(isAbstractType)
    .map((type) => [type.name, SCHEMA.getPossibleTypes(type).map(({ name }) => name)]),
);
