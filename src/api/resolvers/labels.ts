import { Arg, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import type { Relabel } from "../../store/labels.js";
import { inputError } from "../../support/errors.js";
import type { Context } from "../context.js";
import { Design } from "../types/design.js";
import { LabelsInput, LabelsPayload } from "../types/node.js";
import { Solution } from "../types/solution.js";
import { loadNode } from "./node.js";
import { withErrors } from "./payload.js";

const INPUT = { description: "The object and the labels." };
const LABELS = { description: "What its users have marked it with, sorted." };

function relabel(context: Context, id: string, change: Relabel): Promise<LabelsPayload> {
  const { store } = context;
  return withErrors(async () => {
    if ((await store.relabel("design", id, change)) || (await store.relabel("solution", id, change)))
      return { labelable: await loadNode(context, id) };
    throw inputError("unknown-labelable", `there is no design or solution with the id '${id}'`);
  });
}

@Resolver()
export class LabelResolver {
  @Mutation(() => LabelsPayload, { description: "Replaces the labels of a design or a solution." })
  setLabels(
    @Arg("input", () => LabelsInput, INPUT) { id, labels }: LabelsInput,
    @Ctx() context: Context,
  ): Promise<LabelsPayload> {
    return relabel(context, id, () => labels);
  }

  @Mutation(() => LabelsPayload, { description: "Adds labels to those of a design or a solution." })
  addLabels(
    @Arg("input", () => LabelsInput, INPUT) { id, labels }: LabelsInput,
    @Ctx() context: Context,
  ): Promise<LabelsPayload> {
    return relabel(context, id, (held) => [...held, ...labels]);
  }

  @Mutation(() => LabelsPayload, { description: "Takes labels from a design or a solution, where it has them." })
  removeLabels(
    @Arg("input", () => LabelsInput, INPUT) { id, labels }: LabelsInput,
    @Ctx() context: Context,
  ): Promise<LabelsPayload> {
    const unwanted = new Set(labels.map((label) => label.trim()));
    return relabel(context, id, (held) => held.filter((label) => !unwanted.has(label)));
  }
}

@Resolver(() => Design)
export class DesignLabelsResolver {
  @FieldResolver(() => [String], LABELS)
  labels(@Root() { id }: Design, @Ctx() { store }: Context): Promise<string[]> {
    return store.labels("design", id);
  }
}

@Resolver(() => Solution)
export class SolutionLabelsResolver {
  @FieldResolver(() => [String], LABELS)
  labels(@Root() { id }: Solution, @Ctx() { store }: Context): Promise<string[]> {
    return store.labels("solution", id);
  }
}
