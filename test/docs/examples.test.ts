import { expect, test } from "vitest";
import { type Page, PAGES, parsePage } from "./manual.js";
import { Reader } from "./reader.js";

async function follow({ blocks }: Page) {
  const reader = new Reader();
  for (const block of blocks) await reader.follow(block);
}

const hasExamples = ({ blocks }: Page) =>
  blocks.some(({ language, mark }) => ["sh", "js", "graphql"].includes(language) && mark !== "not run");

test.each(PAGES.filter(hasExamples))("the examples in $path work", follow, 300_000);

test.each([
  ["a command that fails", "```sh\nfalse\ntrue\n```", /false/],
  ["a command that should fail", "<!-- exit: 2 -->\n```sh\ntrue\n```", /to be 2/],
  ["stale output", "```sh\necho 3 steps\n```\n<!-- output -->\n```\n4 steps\n```", /4 steps/],
  ["output in another order", "```sh\necho a; echo b\n```\n<!-- output -->\n```\nb\na\n```", /include 'a'/],
  ["a command with an address", "```sh\necho http://127.0.0.1:4000\n```", /own server/],
  ["errors in a payload", '```graphql\nmutation { cancelJob(id: "none") { errors { code } } }\n```', /cancelJob/],
])("%s is found", async (_name, markdown, message) => {
  await expect(follow(parsePage("wrong.md", markdown))).rejects.toThrow(message);
});
