// Notes for the attributes that change nothing: unknown ones, and cstep's own where they have no meaning.
import { COMPARISONS } from "../../ir/behavior.js";
import { groupBy, sumOf } from "../../support/collections.js";
import { type Diagnostic, diagnostic, type SourceLocation } from "../../support/errors.js";
import { didYouMean } from "../../support/suggest.js";
import { GRAPHVIZ } from "./drawing-attributes.js";
import { type Graph, type GraphNode, typeOf } from "./graph.js";
import { isTerminal, kindOf } from "./kinds.js";
import { type Attribute, EDGE_KEYS, NODE_KEYS, type Owner, type Unread } from "./parser.js";

interface Ignored {
  readonly key: string;
  readonly reason: string;
  readonly location: SourceLocation;
  readonly count: number;
}

const MOST_NOTES = 100;

/** What other tools call cstep's attributes. */
const SYNONYMS = new Map(
  Object.entries({
    opcode: "op operation operator kind",
    bits: "width bitwidth bit_width nbits datatype precision",
    signed: "unsigned",
    value: "val const constant",
    operand: "port arg index position",
    distance: "delay delays dist registers lag",
  }).flatMap(([key, others]) => others.split(" ").map((other) => [other, key] as const)),
);

function reasonToIgnore({ key, owner }: Unread): string {
  if (key === "width") return "to Graphviz it is a size in inches; did you mean 'bits', on a node?";
  const known: readonly string[] = [...NODE_KEYS, ...EDGE_KEYS];
  const homeOf = (name: string): Owner => (EDGE_KEYS.some((edgeKey) => edgeKey === name) ? "edge" : "node");
  const article = (name: Owner): string => (name === "edge" ? "an edge" : `a ${name}`);
  if (known.includes(key))
    return `it means nothing on ${article(owner)}; did you mean to put it on ${article(homeOf(key))}?`;
  const meant = SYNONYMS.get(key);
  if (meant === undefined) return `it is unknown${didYouMean(key, known) || didYouMean(key, GRAPHVIZ)}`;
  return `it is unknown; did you mean '${meant}'${homeOf(meant) === owner ? "" : `, on ${article(homeOf(meant))}`}?`;
}

/** For each attribute that only some nodes obey, why this node does not. */
const UNHEEDED: Readonly<Record<"value" | "type" | "signed", (node: GraphNode, text: string) => string | false>> = {
  value: ({ kind }) => kind !== "const" && "only a constant has a value; did you mean a node with opcode=const?",
  type: ({ kind }, text) => {
    const said = kindOf(text.trim().toLowerCase());
    if (said === kind || (/^op(eration)?$/.test(said) && !isTerminal(kind))) return false;
    return isTerminal(said)
      ? "the opcode gives the kind"
      : "it can only say input, output or const; did you mean 'opcode'?";
  },
  signed: ({ kind, incoming, declared }) =>
    COMPARISONS.has(kind) &&
    incoming.length === 2 &&
    incoming.some(({ from }) => typeOf(from).signed !== declared.signed) &&
    "a comparison reads each operand by its own type; did you mean to put it on the operands?",
};

/** A default, as in `node [value=0]`, is ignored only if no node obeys it. */
function unheeded({ nodes }: Graph): Ignored[] {
  return (["value", "type", "signed"] as const).flatMap((key) => {
    const reasons = new Map<Attribute, string | false>();
    for (const node of nodes) {
      const attribute = node.attributes[key];
      if (attribute?.text.trim() && reasons.get(attribute) !== false)
        reasons.set(attribute, UNHEEDED[key](node, attribute.text));
    }
    return [...reasons].flatMap(([{ location }, reason]) => (reason ? { key, reason, location, count: 1 } : []));
  });
}

/** One note for each attribute and reason, at its first place. */
export function attributeNotes(unread: readonly Unread[], graph: Graph): Diagnostic[] {
  const misplaced = unread.slice(0, MOST_NOTES).map((entry) => ({ ...entry, reason: reasonToIgnore(entry) }));
  const groups = groupBy([...misplaced, ...unheeded(graph)], ({ key, reason }) => `${key} ${reason}`);
  const notes = [...groups.values()].map((group) => {
    const [{ key, reason, location }, count] = [group[0], sumOf(group, (entry) => entry.count)];
    const message = `the attribute '${key.slice(0, 40)}' is ignored${count > 1 ? ` in ${count} places` : ""}: ${reason}`;
    return diagnostic("ignored-attribute", message, location);
  });
  const more = `${unread.length - MOST_NOTES} more attributes are ignored, starting with this one`;
  const next = unread.at(MOST_NOTES);
  return next ? [...notes, diagnostic("ignored-attribute", more, next.location)] : notes;
}
