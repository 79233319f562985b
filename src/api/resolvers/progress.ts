import { Arg, ID, Resolver, Root, type SubscribeResolverData, Subscription } from "type-graphql";
import type { JobRecord } from "../../store/records.js";
import type { Context } from "../context.js";
import { badArgument } from "../faults.js";
import { Job } from "../types/job.js";

async function jobToWatch({ store }: Context, id?: string | null): Promise<JobRecord> {
  const job =
    typeof id === "string" ? await store.jobs.get(id) : (await store.jobs.list().page({ first: 1 })).items.at(0);
  if (job) return job;
  throw badArgument(typeof id === "string" ? `there is no job with the id '${id}'` : "there is no job yet");
}

async function watchJob({
  args,
  context,
}: SubscribeResolverData<unknown, { id?: string | null }, Context>): Promise<AsyncIterable<JobRecord>> {
  const { id } = await jobToWatch(context, args.id);
  const left = new AbortController();
  const states = context.queue.watch(id, left.signal);
  // A generator heeds `return` only between two values, and the next may be far off when a client leaves.
  const iterator: AsyncIterableIterator<JobRecord, void> = {
    next: () => states.next(),
    return: () => {
      left.abort();
      return states.return();
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}

@Resolver()
export class ProgressResolver {
  @Subscription(() => Job, {
    subscribe: watchJob,
    description: "A job as it is now, and again as it advances. The last event shows it ended.",
  })
  jobProgress(
    @Root() job: Job,
    @Arg("id", () => ID, { nullable: true, description: "The job's id. The default is the newest job." }) _id?: string,
  ): Job {
    return job;
  }
}
