// Markup is built only here, and a plain string is always escaped, so a name from a design cannot become markup.
import type { Box, Coordinates } from "./inputs.js";

export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | false | null | undefined | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | null | undefined>>;

/** Of the stylesheet's font, which has a fixed pitch. */
const CHARACTER_WIDTH = 6.7;
export const LINE_HEIGHT = 15;
export const MARGIN = 12;

/** What XML forbids, and what would reverse the text around it. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\p{Cs}\p{Bidi_Control}\uFFFE\uFFFF]/gu;

function escape(text: string): string {
  return text.replace(UNPRINTABLE, "\uFFFD").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function render(content: Content): string {
  if (!content) return "";
  if (typeof content === "string") return escape(content);
  return "markup" in content ? content.markup : content.map(render).join("");
}

function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

export function element(tag: string, attributes: Attributes, ...children: Content[]): Markup {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === null || value === undefined
      ? ""
      : ` ${name}="${typeof value === "number" ? rounded(value) : escape(value)}"`,
  );
  const inside = render(children);
  return { markup: `<${tag}${written.join("")}${inside ? `>${inside}</${tag}>` : "/>"}` };
}

export function text(x: number, y: number, words: string, style?: string): Markup {
  return element("text", { x, y, class: style }, words);
}

export function rectangle({ x, y, width, height }: Box, style: string, rx?: number): Markup {
  return element("rect", { x, y, width: Math.max(0, width), height: Math.max(0, height), rx, class: style });
}

/** A template tag for path data. */
export function trace(parts: TemplateStringsArray, ...values: number[]): string {
  return String.raw(parts, ...values.map(rounded));
}

export function path(d: string, style: string, attributes: Attributes = {}): Markup {
  return element("path", { d, class: style, ...attributes });
}

export function polyline(points: readonly Coordinates[]): string {
  return points.map(({ x, y }, at) => `${at === 0 ? "M" : "L"}${trace`${x} ${y}`}`).join("");
}

export function moved(x: number, y: number, content: Content): Markup {
  return element("g", { transform: trace`translate(${x} ${y})` }, content);
}

/** Something that can be selected: it has a tooltip and takes keyboard focus. */
export function item(title: string, attributes: Attributes, ...children: Content[]): Markup {
  return element("g", { ...attributes, tabindex: 0, role: "button" }, element("title", {}, title), children);
}

/** Headers that a page may keep in view while the rest scrolls. They lie at the top, at the left or in the corner. */
export function frozen(
  side: "top" | "left" | "corner",
  { width, height }: Omit<Box, "x" | "y">,
  content: Content,
): Markup {
  const marks = { "data-frozen": side, "data-size": trace`${width} ${height}` };
  return element("g", marks, rectangle({ x: 0, y: 0, width, height }, "paper"), content);
}

/** Cuts words short to fit a width, or drops them where too little would be left. */
export function fit(words: string, width: number): string {
  const room = Math.floor(width / CHARACTER_WIDTH + 0.01);
  const characters = Array.from(words.replace(/\s+/g, " "));
  if (characters.length <= room) return characters.join("");
  return room < 3 ? "" : `${characters.slice(0, room - 1).join("")}…`;
}

export function widthOf(words: string, most = Infinity): number {
  return Math.min(words.length, most) * CHARACTER_WIDTH;
}

/** Whole numbers in full, and small ones to three digits. */
export function figure(value: number): string {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** The line that says what a bounded view does not show, if anything. */
export function omission(shown: number, all: number, what: string): string[] {
  return shown < all ? [`Shows the first ${shown} of ${all} ${what}.`] : [];
}

interface Sheet {
  readonly view: string;
  readonly title: string;
  readonly width: number;
  readonly height: number;
  /** Lines under the picture. */
  readonly notes?: readonly string[];
}

export function drawing({ view, title, notes = [], ...size }: Sheet, ...content: Content[]): string {
  const width = Math.ceil(Math.max(size.width, ...notes.map((note) => widthOf(note) + 2 * MARGIN)));
  const height = Math.ceil(size.height + notes.length * LINE_HEIGHT + (notes.length > 0 ? MARGIN / 2 : 0));
  return element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      class: "drawing",
      "data-view": view,
      role: "group",
      "aria-label": title,
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
    },
    content,
    notes.map((note, at) => text(MARGIN, size.height + (at + 0.4) * LINE_HEIGHT, note, "faint note")),
  ).markup;
}

export function emptyDrawing(view: string, reason: string): string {
  return drawing({ view, title: reason, width: 0, height: MARGIN, notes: [reason] });
}
