import { Ctx, ObjectType, Query, Resolver } from "type-graphql";
import type { Context } from "../context.js";
import { Required } from "../decorators.js";

@ObjectType({ description: "The client that asks." })
class Viewer {
  @Required(() => Boolean, "Whether its token is the one with which every mutation is refused.")
  readOnly!: boolean;
}

@Resolver()
export class ViewerResolver {
  @Query(() => Viewer, { description: "What this request's token allows." })
  viewer(@Ctx() { access }: Context): Viewer {
    return { readOnly: access === "read" };
  }
}
