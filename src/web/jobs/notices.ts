// The answers to what the user has asked for. They are listed under the page.
import { makeVar } from "@apollo/client";
import type { Problem } from "../api/jobs.js";

interface Notice {
  readonly text?: string;
  /** With any, it is an alert. */
  readonly problems?: readonly Problem[];
  readonly link?: { readonly to: string; readonly title: string };
  /** The key of the draft into which the problems point. */
  readonly draft?: string;
}

export interface Posted extends Notice {
  readonly id: number;
  /** Of the page on which it was posted. */
  readonly path: string;
}

const MOST_NOTICES = 4;

export const notices = makeVar<readonly Posted[]>([]);
let count = 0;

export function notify(notice: Notice): void {
  notices([...notices(), { ...notice, id: ++count, path: location.pathname }].slice(-MOST_NOTICES));
}

export function problemOf(message: string): Problem {
  return { code: "error", message, file: null, line: null, column: null };
}

export function refuse(message: string): void {
  dismissAnswers();
  notify({ problems: [problemOf(message)] });
}

export function dismiss(isDone: (notice: Posted) => boolean): void {
  if (notices().some(isDone)) notices(notices().filter((notice) => !isDone(notice)));
}

/** An answer is out of date at the next action. A link to a result waits to be followed. */
export function dismissAnswers(): void {
  dismiss(({ link }) => !link);
}

/** So it is on the next page. */
export function dismissOnArrival(): void {
  dismiss(({ link, path }) => (link ? link.to === location.pathname : path !== location.pathname));
}
