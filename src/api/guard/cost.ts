// What an operation may cost, told from its text and variables alone.
import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLNamedType,
  type GraphQLField,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  isInterfaceType,
  isObjectType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { DEFAULT_PAGE } from "../limits.js";
import { schema } from "../schema.js";
import { fragmentsOf } from "./document.js";

/** A list that is not paged is taken to have this many items. The meter catches those that are far longer. */
const LIST_LENGTH = 5;
const PAGE_COST = 10;
/** Of work that is done on a worker thread, and of every mutation. */
const COMPUTING_COST = 1000;
const READING_COST = 20;
/** A count may have to visit every match. */
const COUNTING_COST = 100;
const EXPORTING_COST = 40_000;

/** Any other field costs 1. */
export const FIELD_COSTS: Readonly<Record<string, number>> = {
  "Query.exportDesign": EXPORTING_COST,
  "Query.findDesign": READING_COST,
  "Query.findLibrary": COMPUTING_COST,
  "Design.bounds": COMPUTING_COST,
  "Design.clocks": COMPUTING_COST,
  "Design.graph": COMPUTING_COST,
  "Solution.hints": COMPUTING_COST,
  "Exploration.best": READING_COST,
  "Exploration.export": READING_COST,
  "Exploration.front": READING_COST,
  "Mismatch.waveform": READING_COST,
  "Solution.compare": READING_COST,
  "Solution.export": READING_COST,
};

export interface Operation {
  /** Has been screened and validated. */
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  readonly variables?: Readonly<Record<string, unknown>> | null;
}

function variableValues({ operation, variables }: Operation): Record<string, unknown> {
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }): [string, unknown] => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  return { ...Object.fromEntries(defaults), ...variables };
}

/** A value that is no size at all fails when the operation runs. */
function pageSizeOf(field: FieldNode, variables: Record<string, unknown>): number {
  const [last, first] = ["last", "first"].map((wanted): unknown => {
    const argument = field.arguments?.find(({ name }) => name.value === wanted);
    return argument && valueFromASTUntyped(argument.value, variables);
  });
  const size = last ?? first;
  return typeof size === "number" ? Math.max(size, 0) : DEFAULT_PAGE;
}

function definitionOf(parent: GraphQLNamedType, { name }: FieldNode): GraphQLField<unknown, unknown> | undefined {
  const meta = [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name.value);
  return meta ?? (isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[name.value] : undefined);
}

export function estimateCost(request: Operation): { cost: number; largestPage: number } {
  const fragments = fragmentsOf(request.document);
  const variables = variableValues(request);
  let largestPage = 0;

  /** `items` is the length of the lists in the parent: its size, if it is a page. */
  const fieldCost = (field: FieldNode, parent: GraphQLNamedType, items: number): number => {
    const definition = definitionOf(parent, field);
    const weight =
      parent === schema.getMutationType() ? COMPUTING_COST : FIELD_COSTS[`${parent.name}.${field.name.value}`];
    if (!definition || !field.selectionSet) return weight ?? (field.name.value === "totalCount" ? COUNTING_COST : 1);
    const paged = definition.args.some(({ name }) => name === "first");
    const size = paged ? pageSizeOf(field, variables) : LIST_LENGTH;
    if (paged) largestPage = Math.max(largestPage, size);
    const times = isListType(getNullableType(definition.type)) ? items : 1;
    return (
      (weight ?? (paged ? PAGE_COST : 1)) + times * setCost(field.selectionSet, getNamedType(definition.type), size)
    );
  };

  const setCost = ({ selections }: SelectionSetNode, parent: GraphQLNamedType, items: number): number =>
    selections.reduce((sum, selection) => {
      if (selection.kind === Kind.FIELD) return sum + fieldCost(selection, parent, items);
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
      const type = fragment?.typeCondition && schema.getType(fragment.typeCondition.name.value);
      return sum + (fragment ? setCost(fragment.selectionSet, type ?? parent, items) : 0);
    }, 0);

  const root = schema.getRootType(request.operation.operation);
  const cost = root ? setCost(request.operation.selectionSet, root, LIST_LENGTH) : 0;
  return { cost, largestPage };
}
