import { Float, GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import type { JobRequest } from "../../store/records.js";
import { Optional, Required } from "../decorators.js";
import { Diagnostic } from "./diagnostic.js";
import { JobStatusEnum } from "./enums.js";
import { Node } from "./node.js";

@ObjectType({
  description: "Work that runs in the background. If the server stops, it runs again at the next start.",
  implements: Node,
})
export class Job {
  @Required(() => ID, "Its identity.")
  id!: string;

  @Required(() => JobStatusEnum, "How far it has come.")
  status!: string;

  @Optional(() => String, "While it runs, what it is doing, for a person.")
  stage?: string | null;

  @Optional(() => Float, "How much of its work is done, from 0 to 1. Null while it cannot tell.")
  fraction?: number | null;

  @Required(() => [Diagnostic], "Why it failed. Empty unless it has.")
  errors!: readonly Diagnostic[];

  @Required(() => Int, "How often it has been started. A run that a graceful stop of the server ended does not count.")
  attempts!: number;

  @Required(() => GraphQLISODateTime, "When it was asked for.")
  createdAt!: string;

  @Optional(() => GraphQLISODateTime, "When a worker took it.")
  startedAt?: string | null;

  @Optional(() => GraphQLISODateTime, "When it ended.")
  finishedAt?: string | null;

  request!: JobRequest;

  /** In the answer to a request that this job had served already. */
  resubmitted?: boolean;
}
