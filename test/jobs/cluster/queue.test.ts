import { onTestFinished } from "vitest";
import { ClusterQueue } from "../../../src/jobs/cluster/cluster-queue.js";
import { Member } from "../../../src/jobs/cluster/member.js";
import { ClusterWorker } from "../../../src/jobs/cluster/worker.js";
import { openPostgresStore } from "../../../src/store/postgres.js";
import { freshDatabase } from "../../support/postgres.js";
import { queueSuite } from "../queue-suite.js";

queueSuite(async () => {
  const url = await freshDatabase();
  const store = await openPostgresStore(url);
  onTestFinished(() => store.close());
  return {
    store,
    async open({ limits, log, onJobEnd }, runner) {
      const join = (slots: number) => Member.join(url, { version: "1", slots, leaseSeconds: 60 }, log);
      const [ofWorker, ofServer] = [await join(limits.workers), await join(0)];
      const worker = new ClusterWorker(ofWorker, { job: runner, candidate: runner, point: runner }, limits);
      const queue = new ClusterQueue(ofServer, { limits, onJobEnd });
      const closeQueue = queue.close.bind(queue);
      const close = async () => {
        await Promise.all([closeQueue(), worker.close()]);
        await Promise.all([ofWorker.leave(), ofServer.leave()]);
      };
      let closed: Promise<void> | undefined;
      return Object.assign(queue, { close: () => (closed ??= close()) });
    },
  };
});
