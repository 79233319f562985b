import { ID, ObjectType } from "type-graphql";
import { Optional } from "../decorators.js";
import { Payload } from "./diagnostic.js";

@ObjectType({ description: "The answer of a mutation that deletes." })
export class DeletePayload extends Payload {
  @Optional(() => ID, "The id of what is gone. Null when there are errors.")
  deletedId?: string | null;
}
