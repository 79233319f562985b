import { randomUUID } from "node:crypto";
import { type Order, outputOf, type Reply } from "../messages.js";
import type { Chore } from "./chore.js";
import { type ErrandLane, laneOfErrand } from "./lanes.js";
import type { Member } from "./member.js";
import { pack, unpack } from "./packing.js";
import { TICKETS } from "./tables.js";
import { withdraw } from "./upkeep.js";

interface Errand {
  readonly lane: ErrandLane;
  readonly body: string;
  readonly end: (reply: Reply | { readonly error: unknown }) => void;
}

/**
 * The tasks that this worker has handed to the cluster. One chore makes the database agree with this list, so those of
 * one moment share a transaction, and a lost connection or ticket only delays them.
 */
export class Errands {
  private readonly pending = new Map<string, Errand>();
  private readonly chore: Chore;

  constructor(private readonly member: Member) {
    this.chore = member.chore("cannot exchange tasks with other workers", () => this.exchange());
    member.on("beat", this.chore.request);
    member.notices.on("replied", (asker) => asker === member.id && this.chore.request());
  }

  async run(order: Order, signal?: AbortSignal): Promise<unknown> {
    signal?.throwIfAborted();
    const id = randomUUID();
    const giveUp = (): void => this.pending.get(id)?.end({ error: signal?.reason });
    signal?.addEventListener("abort", giveUp);
    const reply = await new Promise<Parameters<Errand["end"]>[0]>((end) => {
      this.pending.set(id, { lane: laneOfErrand(order.name), body: pack(order), end });
      this.chore.request();
    });
    signal?.removeEventListener("abort", giveUp);
    if (this.pending.delete(id)) this.chore.request();
    return outputOf(reply);
  }

  close(): Promise<void> {
    return this.chore.finish();
  }

  private async exchange(): Promise<void> {
    const { db, mail, id: asker } = this.member;
    const collect = db.deleteFrom(TICKETS).where("asker", "=", asker).where("reply", "is not", null);
    for (const { id, reply } of await collect.returning(["id", "reply"]).$narrowType<{ reply: string }>().execute()) {
      this.pending.get(id)?.end(unpack<Reply>(reply));
      this.pending.delete(id);
    }
    const open = await db.selectFrom(TICKETS).selectAll().where("asker", "=", asker).execute();
    for (const ticket of open) if (!this.pending.has(ticket.id)) await withdraw(db, mail, ticket);
    const unsent = [...this.pending].filter(([id]) => !open.some((ticket) => ticket.id === id));
    if (unsent.length === 0) return;
    await db.transaction().execute(async (transaction) => {
      for (const [id, { lane, body }] of unsent) await mail.send(transaction, { id, lane, asker }, body);
    });
  }
}
