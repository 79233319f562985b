import { describe, expect, it } from "vitest";
import { loadBehavior, loadDesign } from "../../../src/synthesize/load.js";
import { range } from "../../../src/support/collections.js";
import { describeDesign, schedule, synthesize } from "../../../src/synthesize/synthesize.js";
import { fixture } from "../../api/client.js";
import { STEP_LIBRARY } from "../../support/designs.js";
import { run } from "../compile.js";
import { dot, refusalOf, regionOf } from "./support.js";

async function edgesOf(text: string) {
  const { operations, dependences } = await regionOf(text);
  return dependences.map(({ from, to, distance }) => `${operations[from].id}>${operations[to].id}@${distance}`).sort();
}

const kindsOf = async (text: string) => (await regionOf(text)).operations.map(({ id, kind }) => `${id}:${kind}`);

describe("the grammar", () => {
  it.each([
    ["chains and ports", "a:p:n -> b:e -> c", ["a>b@0", "b>c@0"]],
    ["subgraphs as ends", "{a b} -> subgraph s { c -> d }", ["a>c@0", "a>d@0", "b>c@0", "b>d@0", "c>d@0"]],
    ["a reopened subgraph", "subgraph s {a} subgraph s {b} -> c", ["a>c@0", "b>c@0"]],
    ["node lists", "a, b -> c", ["a>c@0", "b>c@0"]],
    ["scoped edge defaults", "{ edge [distance=2] a -> b } b -> c", ["a>b@2", "b>c@0"]],
    ["comments", "# x -> y\n a /* -> z \n */ -> b // -> c\n", ["a>b@0"]],
    ["strings", '"a\\"" + "x" -> "no\\\nde" -> <<b>h</b>> -> -1.5', ['a"x>node@0', "h>-1.5@0", "node>h@0"]],
    ["drawing attributes", 'rankdir=LR; GRAPH [a=b]; a -> b [color="1,2"; bold][distance=""]', ["a>b@0"]],
    ["parallel edges", "a -> b; a -> b; a -> b [distance=1]", ["a>b@0", "a>b@1"]],
    ["an edge from an output", "y [label=output]; a -> y; y -> b [distance=2]", ["a>b@2"]],
  ])("reads %s", async (_, body, edges) => {
    expect(await edgesOf(`digraph { node [label=add]; ${body} }`)).toEqual(edges);
  });

  it("merges the repeated edges of a strict graph", async () => {
    expect(await edgesOf("Strict DiGraph g { node [label=add] a -> b; a -> b [distance=1] }")).toEqual(["a>b@1"]);
  });

  it("gives a node the defaults in force where it first appears", async () => {
    expect(await kindsOf("digraph { node [label=add] a { node [label=mul] a b } c }")).toEqual([
      "a:add",
      "b:mul",
      "c:add",
    ]);
  });

  it("takes kinds from opcodes, labels and names, and keeps a graph's own", async () => {
    const nodes = 'a [opcode=MULT, label=x] b [label=les] c [label="ASR"] d [label=MemR] e [label=imp] SUB_7';
    expect(await kindsOf(`digraph { ${nodes} i [type=input, label=add] k [type=const] }`)).toEqual(
      "a:mul b:lt c:shr d:memr e:imp SUB_7:sub".split(" "),
    );
  });

  it("orders a long chain that is written backwards", async () => {
    const edges = range(50_000).map((at) => `n${at + 1} -> n${at}`);
    const { operations } = await regionOf(`digraph { node [label=add]\n${edges.join("\n")} }`);
    expect([operations.length, operations[0].id, operations.at(-1)?.id]).toEqual([50_001, "n50000", "n0"]);
  });
});

it.each([
  ["", "1:1 expected 'digraph', but found the end of the file"],
  ["digraph {}", "1:1 the graph has no nodes"],
  ["graph { a -- b }", "1:1 data flows one way"],
  ['digraph {\r\n a [label="add] }', "2:11 this string has no closing quote"],
  ["digraph { a -> ; }", "1:16 expected a node after '->'"],
  [`digraph ${"{".repeat(5000)}`, "subgraphs are nested more than 100 deep"],
  [
    "digraph { first [label=add]\n frist -> first }",
    "2:2 node 'frist' has no opcode or label to give its kind; did you",
  ],
  ["digraph { node [label=add] s -> a -> b -> c\n c -> a }", "the cycle a -> b -> c -> a has no delay"],
  ["digraph { a [label=add, bits=0] }", "1:30 'bits' must be a whole number from 1 to 1024"],
  ["digraph { add1 -> add2 [distance=-1] }", "'distance' must be a whole number"],
  ["digraph { add1 -> add1 [distance=100000] }", "need more than 65536 registers"],
  ["digraph { k [label=const, bits=4, value=8] }", "'value' must be an integer that fits in s4, not '8'"],
  ["digraph { add1 -> in1 }", "an edge leads into 'in1'"],
  ["digraph { m [label=LOD] }", "1:11 node 'm' has the kind 'lod'"],
  ["digraph { {in1 in2 in3} -> add1 }", "node 'add1' has 3 operands, but 'add' takes 2"],
  ["digraph { {in1 in2} -> add1 [operand=1] }", "node 'add1' has two edges for operand 1"],
  ["digraph { in1 -> neg1 [operand=1] }", "node 'neg1' has no operand 1"],
])("refuses %#", async (text, expected) => {
  expect(await refusalOf(dot(text))).toContain(expected);
});

it("refuses a data width of 0", async () => {
  expect(await refusalOf(dot("digraph { add1 }", { dataWidth: 0 }))).toContain("must be from 1 to 1024 bits");
});

describe("the meaning", () => {
  it("delays a value by its distance", async () => {
    const comb = await loadBehavior(dot(fixture("comb.dot")));
    const calls = [-64n, 0n, 0n, 1n, 0n, 0n, 0n].map((x) => [x]);
    expect(run(comb, ...calls).flat()).toEqual([-64n, 0n, 0n, -31n, 0n, 0n, -16n]);
    expect(comb.variables.filter(({ name }) => name.startsWith("mix_z"))).toHaveLength(3);
  });

  it.each([
    ["sub", "in1 -> f [operand=1]; in2 -> f", [5n, 3n], -2n],
    ["ASR", "{in1 in2} -> f", [-16n, 2n], -4n],
    ["LSR", "{in1 in2} -> f", [-16n, 2n], 16380n],
    ["les", "{in1 in2} -> f", [-1n, 0n], 1n],
    ["mux", "{in1 in2 in3} -> f", [2n, 7n, 9n], 7n],
    ["mul", "{in1 in2} -> f", [300n, 300n], 24464n],
    ["div", "k [label=const, value=100000]; {k in1} -> f", [10n], 10000n],
  ])("computes %s", async (kind, edges, inputs, result) => {
    const behavior = await loadBehavior(dot(`digraph { f [label=${kind}]; ${edges}; f -> out }`));
    expect(run(behavior, inputs)).toEqual([[result]]);
  });

  it("makes ports of imports, exports, missing operands and unused results", async () => {
    const text = "digraph { i [label=imp] e [label=exp] i -> add1 -> e; add1 -> neg1; add2 -> add2 [distance=1] }";
    const { behavior, notes } = (await loadDesign(dot(text, { dataWidth: 9 }))).elaborate();
    const ports = [...behavior.inputs, ...behavior.outputs].map(({ name, type }) => `${name}:${type.width}`);
    expect(ports).toEqual(["i:9", "add1_in1:9", "add2_in1:9", "e:9", "neg1_out:9", "add2_out:9"]);
    expect(notes.map(({ message }) => message)).toEqual([
      "2 missing operands became inputs: add1_in1, add2_in1",
      "2 unused results became outputs: neg1_out, add2_out",
    ]);
  });

  it("is not needed to schedule or describe a graph", async () => {
    const source = dot("digraph g { m [label=LOD] {mul1 mul2 m} -> add1 }");
    expect((await schedule(source, { library: STEP_LIBRARY, clock: 1 })).steps).toBe(3);
    const { top, ports, operations } = await describeDesign(source);
    expect([top, ports, operations.at(-1)?.predecessors]).toEqual(["g", [], ["mul1", "mul2", "m"]]);
  });

  it("becomes verified hardware with every operation as given", async () => {
    const source = dot("digraph g { k [label=const, value=2] {in1 k} -> {mul1 mul2} -> sub1 -> add1 }");
    const { verification, operations, notes } = await synthesize(source);
    expect(verification?.passed).toBe(true);
    expect(operations.map(({ id }) => id)).toEqual(["mul1", "mul2", "sub1", "add1"]);
    expect(notes.map(({ code }) => code)).toEqual(expect.arrayContaining(["inputs-added", "outputs-added"]));
  });
});
