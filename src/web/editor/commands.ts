import { CREATE_DESIGN } from "../api/designs.js";
import { EXPLORE } from "../api/explorations.js";
import { SCHEDULE, SYNTHESIZE } from "../api/jobs.js";
import { designInputOf } from "../drafts/source.js";
import { markSent } from "../drafts/store.js";
import type { OpenDraft } from "../drafts/use-open-draft.js";
import { accepted, mutate } from "../jobs/actions.js";
import { notify } from "../jobs/notices.js";
import type { Request } from "../jobs/use-submit.js";
import { optionsOf } from "../options/settings.js";

/** Gives the id of the draft's design, which is stored first unless the server has it. */
async function designOf({ key, stored, isEdited, source }: OpenDraft): Promise<string> {
  let id = isEdited ? undefined : key;
  if (!id) {
    const input = { ...designInputOf(source), parentId: stored && key, reuse: true };
    id = accepted((await mutate(CREATE_DESIGN, { input })).createDesign).design?.id as string;
  }
  markSent(key, source);
  return id;
}

async function target(draft: OpenDraft): Promise<{ designId: string; waitSeconds: number }> {
  return { designId: await designOf(draft), waitSeconds: 0 };
}

interface Command {
  readonly about: string;
  readonly perform: (draft: OpenDraft, request: Request) => Promise<void>;
}

/** What can be done with a draft, by the title of its button. The first is the main one. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  Synthesize: {
    about: "Builds and verifies hardware (Ctrl+Enter)",
    async perform(draft, { run }) {
      const input = { ...optionsOf("SynthesizeInput", draft.settings), ...(await target(draft)) };
      await run((await mutate(SYNTHESIZE, { input })).synthesize);
    },
  },
  Explore: {
    about: "Searches for the trade-offs between the objectives",
    async perform(draft, { run }) {
      const input = { ...optionsOf("ExploreInput", draft.settings), ...(await target(draft)) };
      await run((await mutate(EXPLORE, { input })).explore);
    },
  },
  Schedule: {
    about: "Only schedules, and builds no hardware",
    async perform(draft, { run }) {
      const input = { ...optionsOf("ScheduleInput", draft.settings), ...(await target(draft)) };
      await run((await mutate(SCHEDULE, { input })).schedule);
    },
  },
  Check: {
    about: "Only reads and stores the source",
    async perform(draft, { open }) {
      const id = await designOf(draft);
      const to = `/designs/${id}`;
      const isOpen = await open(id, () => to);
      notify({ text: "The source has no errors.", link: isOpen ? undefined : { to, title: "Open" } });
    },
  },
};
