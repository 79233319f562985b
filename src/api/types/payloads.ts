import { ObjectType } from "type-graphql";
import { Optional } from "../decorators.js";
import { Design } from "./design.js";
import { Payload } from "./diagnostic.js";
import { Job } from "./job.js";
import { Library } from "./library.js";
import { Solution } from "./solution.js";

@ObjectType({ description: "The answer of `createDesign`." })
export class CreateDesignPayload extends Payload {
  @Optional(() => Design, "Null when there are errors.")
  design?: Design | null;

  @Optional(() => Boolean, "Whether it was stored already. Null when there are errors.")
  reused?: boolean;
}

@ObjectType({ description: "The answer of `createLibrary`." })
export class CreateLibraryPayload extends Payload {
  @Optional(() => Library, "Null when there are errors.")
  library?: Library | null;

  @Optional(() => Boolean, "Whether it was stored already. Null when there are errors.")
  reused?: boolean;
}

@ObjectType({ description: "The answer of a mutation whose job makes a solution." })
export class SolutionPayload extends Payload {
  @Optional(() => Job, "Null when the request was refused.")
  job?: Job | null;

  @Optional(() => Solution, "Null until the job has made one. Hardware that fails verification comes with an error.")
  solution?: Solution | null;
}

@ObjectType({ description: "The answer of `cancelJob`." })
export class CancelJobPayload extends Payload {
  @Optional(() => Job, "Null when there is no such job.")
  job?: Job | null;
}
