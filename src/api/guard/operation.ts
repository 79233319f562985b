import { OperationTypeNode } from "graphql";
import type { RequestLimits } from "../limits.js";
import { estimateCost, type Operation } from "./cost.js";
import { overLimit, Refusal } from "./refusal.js";
import type { Access } from "./tokens.js";

/** Each transport asks this of the very operation that it is about to run, so no choice of name gets round it. */
export function operationRefusal(request: Operation, access: Access, limits: RequestLimits): Refusal | undefined {
  if (request.operation.operation === OperationTypeNode.MUTATION && access !== "write")
    return new Refusal("READ_ONLY", "this token may query and subscribe, but not mutate");
  const { cost, largestPage } = estimateCost(request);
  const { pageSize: limit, queryCost } = limits;
  if (largestPage > limit) {
    const message = `'first' and 'last' must be from 0 to ${limit}, not ${largestPage}`;
    return new Refusal("PAGE_TOO_LARGE", message, { limit, found: largestPage });
  }
  return cost > queryCost ? overLimit("QUERY_TOO_COSTLY", `the query costs ${cost}`, cost, queryCost) : undefined;
}
