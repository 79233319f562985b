// An operation's function is known only by where the operation is written.
import { parser } from "@lezer/cpp";
import type { Language } from "../api/designs.js";

export interface FunctionLines {
  readonly name: string;
  readonly first: number;
  readonly last: number;
}

interface Extent {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

function cFunctions(text: string): Extent[] {
  const extents: Extent[] = [];
  parser.parse(text).iterate({
    enter({ name, from, to, node }) {
      if (name !== "FunctionDefinition") return true;
      const head = text.slice(from, node.getChild("CompoundStatement")?.from ?? to);
      const declared = /(\w+)\s*\((?!\()/.exec(head.replace(/__attribute__\s*\(\(.*?\)\)/gs, ""));
      if (declared) extents.push({ name: declared[1], from, to });
      return false;
    },
  });
  return extents;
}

const VHDL_SUBPROGRAM =
  /\b(?:function|procedure)\s+(\w+)\s*(?:\((?:[^()]|\([^()]*\))*\))?[^;]*?\bis\b.*?\bend\s*(?:function|procedure)?\s*\1?\s*;/gis;

function vhdlSubprograms(text: string): Extent[] {
  const bare = text.replace(/--.*/g, (comment) => " ".repeat(comment.length));
  return [...bare.matchAll(VHDL_SUBPROGRAM)].map(({ 0: whole, 1: name, index }) => ({
    name,
    from: index,
    to: index + whole.length,
  }));
}

export function functionsIn(text: string, language: Language): FunctionLines[] {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const extents = language === "C" ? cFunctions(text) : language === "VHDL" ? vhdlSubprograms(text) : [];
  return extents.map(({ name, from, to }) => ({ name, first: lineAt(from), last: lineAt(to) }));
}
