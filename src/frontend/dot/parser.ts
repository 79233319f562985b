// The DOT grammar. Only subgraphs recurse, and their depth is limited.
import { obtain } from "../../support/collections.js";
import { inputError, type SourceLocation } from "../../support/errors.js";
import { onlyDraws } from "./drawing-attributes.js";
import { Scanner, type TokenKind } from "./scanner.js";

const DEEPEST_NESTING = 100;
const MOST_EDGES = 2_000_000;

/** The attributes that mean something to hardware. */
export const NODE_KEYS = ["opcode", "label", "type", "bits", "signed", "value"] as const;
export const EDGE_KEYS = ["operand", "distance"] as const;
const MEANINGFUL: ReadonlySet<string> = new Set([...NODE_KEYS, ...EDGE_KEYS]);

/** What an attribute is written on. */
export type Owner = "node" | "edge" | "graph" | "subgraph";

const KEYS_OF: Readonly<Record<Owner, readonly string[]>> = {
  node: NODE_KEYS,
  edge: EDGE_KEYS,
  graph: [],
  subgraph: [],
};

/** An attribute that neither cstep nor Graphviz reads on that owner, at the first of its `count` places. */
export interface Unread {
  readonly key: string;
  readonly owner: Owner;
  readonly location: SourceLocation;
  count: number;
}

export interface Attribute {
  readonly text: string;
  readonly location: SourceLocation;
}

export type Attributes = Readonly<Partial<Record<(typeof NODE_KEYS | typeof EDGE_KEYS)[number], Attribute>>>;

export interface DotNode {
  readonly name: string;
  attributes: Attributes;
  /** Its last node statement with attributes or, without one, its first mention. */
  location: SourceLocation;
}

export interface DotEdge {
  readonly from: number;
  readonly to: number;
  attributes: Attributes;
  readonly location: SourceLocation;
}

export interface DotGraph {
  readonly name: string | undefined;
  readonly nodes: readonly DotNode[];
  readonly edges: readonly DotEdge[];
  readonly unread: readonly Unread[];
}

interface Scope {
  node: Attributes;
  edge: Attributes;
  readonly members: Set<number>;
  /** By name, because a subgraph that is opened again keeps its members and defaults. */
  readonly subgraphs: Map<string, Scope>;
}

const NONE: Attributes = {};

function merged(earlier: Attributes, later: Attributes): Attributes {
  if (later === NONE) return earlier;
  return earlier === NONE ? later : { ...earlier, ...later };
}

function newScope(): Scope {
  return { node: NONE, edge: NONE, members: new Set(), subgraphs: new Map() };
}

class Parser {
  private readonly nodes: DotNode[] = [];
  private readonly edges: DotEdge[] = [];
  private readonly indices = new Map<string, number>();
  private readonly unread = new Map<string, Unread>();
  private readonly scopes = [newScope()];
  /** Only in a strict graph, where a repeated edge is the same edge. */
  private edgesByEnds: Map<string, DotEdge> | undefined;
  private edgesWritten = 0;

  constructor(private readonly token: Scanner) {}

  graph(): DotGraph {
    if (this.acceptKeyword("strict")) this.edgesByEnds = new Map();
    if (this.token.keyword === "graph") throw this.token.error("data flows one way: write 'digraph', not 'graph'");
    if (!this.acceptKeyword("digraph")) this.fail("'digraph'");
    const name = this.token.kind === "{" ? undefined : this.name("a name or '{'");
    this.body();
    this.accept(";");
    if (this.token.kind !== "end") this.fail("the end of the file after its one graph");
    return { name, nodes: this.nodes, edges: this.edges, unread: [...this.unread.values()] };
  }

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  private fail(wanted: string): never {
    const { kind, text } = this.token;
    const found = kind === "end" ? "the end of the file" : `'${text.slice(0, 40)}'`;
    throw this.token.error(`expected ${wanted}, but found ${found}`);
  }

  private accept(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.token.advance();
    return true;
  }

  private acceptKeyword(word: string): boolean {
    return this.token.keyword === word && this.accept("word");
  }

  private name(wanted: string): string {
    let { text } = this.token;
    if (this.accept("word")) return text;
    if (!this.accept("string")) this.fail(wanted);
    while (this.accept("+")) {
      text += this.token.text;
      if (!this.accept("string")) this.fail("a quoted string after '+'");
    }
    return text;
  }

  private body(): void {
    if (!this.accept("{")) this.fail("'{'");
    while (!this.accept("}")) if (!this.accept(";")) this.statement();
  }

  private statement(): void {
    const { keyword } = this.token;
    if (keyword === "node" || keyword === "edge" || keyword === "graph") return this.defaults(keyword);
    if (this.atSubgraph()) return this.edgeChain(this.subgraph());
    const { location } = this.token;
    const name = this.nodeName("a statement or '}'");
    if (this.accept("=")) return this.passOver(name.toLowerCase(), this.name("a value"), "graph", location);
    const listed = this.nodeList(name, location);
    if (this.token.kind !== "[") return this.edgeChain(listed);
    const attributes = this.attributes("node");
    for (const index of listed) {
      const node = this.nodes[index];
      node.attributes = merged(node.attributes, attributes);
      if (attributes !== NONE) node.location = location;
    }
  }

  private defaults(of: "node" | "edge" | "graph"): void {
    this.token.advance();
    if (this.token.kind !== "[") this.fail(`'[' after '${of}'`);
    const attributes = this.attributes(of);
    if (of !== "graph") this.scope[of] = merged(this.scope[of], attributes);
  }

  private passOver(key: string, text: string, owner: Owner, location: SourceLocation): void {
    if (onlyDraws(key, text) || text.trim() === "") return;
    obtain(this.unread, `${owner} ${key}`, () => ({ key, owner, location, count: 0 })).count++;
  }

  private attributes(owner: Owner): Attributes {
    let found: Record<string, Attribute> | undefined;
    while (this.accept("[")) {
      while (!this.accept("]")) {
        const start = this.token.location;
        const key = this.name("an attribute or ']'").toLowerCase();
        const valued = this.accept("=");
        if (!valued && key !== "signed" && MEANINGFUL.has(key)) this.fail(`'=' after '${key}'`);
        const { location } = this.token;
        const text = valued ? this.name(`a value for '${key}'`) : "true";
        if (MEANINGFUL.has(key)) (found ??= {})[key] = { text, location };
        if (!KEYS_OF[owner].includes(key)) this.passOver(key, text, owner, start);
        if (!this.accept(",")) this.accept(";");
      }
    }
    return found ?? NONE;
  }

  private nodeName(wanted: string): string {
    if (this.token.keyword !== undefined) this.fail(wanted);
    return this.name(wanted);
  }

  /** `a:port:n, b`. Ports only place an edge in the drawing. */
  private nodeList(first: string, firstLocation: SourceLocation): number[] {
    const listed = [this.mention(first, firstLocation)];
    for (;;) {
      while (this.accept(":")) this.name("a port");
      if (!this.accept(",")) return listed;
      const { location } = this.token;
      listed.push(this.mention(this.nodeName("a node"), location));
    }
  }

  private mention(name: string, location: SourceLocation): number {
    let index = this.indices.get(name);
    if (index === undefined) {
      index = this.nodes.push({ name, attributes: this.inherited("node"), location }) - 1;
      this.indices.set(name, index);
    }
    for (let depth = 1; depth < this.scopes.length; depth++) this.scopes[depth].members.add(index);
    return index;
  }

  private inherited(of: "node" | "edge"): Attributes {
    return this.scopes.reduce((outer, scope) => merged(outer, scope[of]), NONE);
  }

  private atSubgraph(): boolean {
    return this.token.kind === "{" || this.token.keyword === "subgraph";
  }

  private subgraph(): Iterable<number> {
    if (this.scopes.length > DEEPEST_NESTING)
      throw inputError("limit", `subgraphs are nested more than ${DEEPEST_NESTING} deep`, this.token.location);
    const named = this.acceptKeyword("subgraph") && this.token.kind !== "{";
    const scope = named ? obtain(this.scope.subgraphs, this.name("a name or '{'"), newScope) : newScope();
    this.scopes.push(scope);
    if (!named || this.token.kind === "{") this.body();
    this.scopes.pop();
    return scope.members;
  }

  /** `a -> b -> {c d} [attributes]`, or a lone node or subgraph. */
  private edgeChain(first: Iterable<number>): void {
    const links: { ends: Iterable<number>; location: SourceLocation }[] = [];
    while (this.accept("->")) {
      const { location } = this.token;
      const ends = this.atSubgraph() ? this.subgraph() : this.nodeList(this.nodeName("a node after '->'"), location);
      links.push({ ends, location });
    }
    if (this.token.kind === "--") throw this.token.error("data flows one way: write '->', not '--'");
    const own = this.attributes(links.length > 0 ? "edge" : "subgraph");
    let sources = first;
    for (const { ends, location } of links) {
      for (const from of sources) for (const to of ends) this.addEdge({ from, to, attributes: own, location });
      sources = ends;
    }
  }

  private addEdge(edge: DotEdge): void {
    if (++this.edgesWritten > MOST_EDGES)
      throw inputError("limit", `the graph has more than ${MOST_EDGES} edges`, edge.location);
    const earlier = this.edgesByEnds && obtain(this.edgesByEnds, `${edge.from}>${edge.to}`, () => edge);
    if (earlier && earlier !== edge) earlier.attributes = merged(earlier.attributes, edge.attributes);
    else {
      edge.attributes = merged(this.inherited("edge"), edge.attributes);
      this.edges.push(edge);
    }
  }
}

export function parseDot(text: string, file: string): DotGraph {
  return new Parser(new Scanner(text, file)).graph();
}
