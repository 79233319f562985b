import { expect, it } from "vitest";
import { loadDesign } from "../../../src/synthesize/load.js";
import { dot } from "./support.js";

/** `more` starts line 2 of a whole graph. Each note is given as "line:column message". */
async function notesOf(more: string) {
  const text = `digraph { x [opcode=input]; k [opcode=const, value=3]; c [opcode=lt]; y [opcode=output];\n${more}\nx -> c; k -> c; c -> y }`;
  const { notes } = (await loadDesign(dot(text))).elaborate();
  return notes.map(({ line, column, message }) => `${line}:${column} ${message}`);
}

it.each([
  ["x [bist=8]", /^2:4 the attribute 'bist' is ignored: it is unknown; did you mean 'bits'\?$/],
  ["x [colour=red]", /did you mean 'color'/],
  ["x [maintainer=me]; y [maintainer=you]", /^2:4 the attribute 'maintainer' is ignored in 2 places: it is unknown$/],
  ["edge [Delay=1]", /^2:7 .*'delay'.* did you mean 'distance'\?/],
  ["x [delay=1]", /did you mean 'distance', on an edge\?/],
  ["x [width=32]", /'width' is ignored: .*inches; did you mean 'bits'/],
  ["x [distance=1]", /'distance' is ignored: it means nothing on a node; .* on an edge/],
  ["edge [bits=8]", /'bits' is ignored: it means nothing on an edge; .* on a node/],
  ["bits=8", /^2:1 .*nothing on a graph/],
  ["graph [signed=false]", /nothing on a graph/],
  ["{ x y } [bits=8]", /nothing on a subgraph/],
  ["c [value=5]", /^2:10 .*'value' is ignored: only a constant/],
  ["c [type=mul]", /'type' is ignored: .*did you mean 'opcode'/],
  ["c [type=input]", /the opcode gives the kind/],
  ["c [signed=false]", /'signed' is ignored: a comparison reads each operand by its own type/],
])("notes %s", async (more, note) => {
  expect(await notesOf(more)).toEqual([expect.stringMatching(note)]);
});

it("says nothing of drawing attributes, unset ones, and ones that agree with the graph", async () => {
  const more = `rankdir=LR; graph [bb="0,0,9,9", label=g]; edge [label=e, weight=2, headURL="u"];
    x [width=0.75, height=1, pos="1,2", distance="", type=input]; y [width=2]; c [type=op, signed=true]`;
  expect(await notesOf(more)).toEqual([]);
});

it("says nothing of a default that some node obeys", async () => {
  const text =
    "digraph { node [value=1]; a [opcode=add]; k [opcode=const]; y [opcode=output]; k -> a; k -> a; a -> y }";
  expect((await loadDesign(dot(text))).elaborate().notes).toEqual([]);
});
