// Measures a document before it is validated, since validation takes quadratic time, and worse, on some small ones.
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  isExecutableDefinitionNode,
  Kind,
  Lexer,
  NoFragmentCyclesRule,
  parse,
  type SelectionSetNode,
  Source,
  TokenKind,
  validate,
} from "graphql";
import type { RequestLimits } from "../limits.js";
import { schema } from "../schema.js";
import { overLimit, Refusal } from "./refusal.js";

/** Counting goes on to this many times a limit, to tell by how much it was missed. */
const COUNT_BEYOND = 10;
/** Of brackets and fragments of every kind. The parser and the validator recurse on them. */
const DEEPEST_NESTING = 250;
/** Comparing this much of the text of arguments takes about as long as comparing two bare fields. */
const ARGUMENT_CHARACTERS = 16;

const OPENING = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

function tooDeep(depth: number, { queryDepth }: RequestLimits): Refusal {
  return overLimit("QUERY_TOO_DEEP", `the query is ${depth} levels deep`, depth, Math.min(queryDepth, DEEPEST_NESTING));
}

function checkText(query: string, limits: RequestLimits): void {
  const lexer = new Lexer(new Source(query));
  const limit = limits.documentTokens;
  let [tokens, nesting, deepest] = [0, 0, 0];
  for (; tokens < limit * COUNT_BEYOND && lexer.advance().kind !== TokenKind.EOF; tokens++) {
    if (OPENING.includes(lexer.token.kind)) deepest = Math.max(deepest, ++nesting);
    if (CLOSING.includes(lexer.token.kind)) nesting--;
  }
  if (deepest > DEEPEST_NESTING) throw tooDeep(deepest, limits);
  if (tokens > limit)
    throw overLimit("DOCUMENT_TOO_LARGE", `the document has at least ${tokens} tokens`, tokens, limit);
}

/** The validator compares each two fields of one name, with their arguments. */
function mergingWork(fields: readonly FieldNode[]): number {
  const text = fields.flatMap((field) => field.arguments ?? []).map(({ loc }) => (loc ? loc.end - loc.start : 0));
  const weight = fields.length + text.reduce((sum, length) => sum + length, 0) / ARGUMENT_CHARACTERS;
  return Math.floor(((fields.length - 1) * weight) / 2);
}

/** Walks a document with its fragments expanded and its fields merged, and gives up when that is too much work. */
class Expansion {
  depth = 0;
  work = 0;
  overflowed = false;
  private readonly fragments: Map<string, FragmentDefinitionNode>;

  constructor(
    document: DocumentNode,
    private readonly mostWork: number,
  ) {
    this.fragments = fragmentsOf(document);
    for (const { selectionSet } of document.definitions.filter(isExecutableDefinitionNode))
      this.merge([selectionSet], 1, 1);
  }

  private merge(sets: readonly SelectionSetNode[], depth: number, nesting: number): void {
    this.depth = Math.max(this.depth, depth);
    const byName = new Map<string, FieldNode[]>();
    const spreads = sets.reduce((count, set) => count + this.collect(set, byName, nesting), 0);
    // It compares each two fragments as well.
    this.work += (spreads * (spreads - 1)) / 2;
    for (const fields of byName.values()) {
      this.work += mergingWork(fields);
      const inner = fields.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (inner.length > 0) this.merge(inner, depth + 1, nesting + 1);
    }
  }

  /** Gives the number of fragments that it went through. */
  private collect({ selections }: SelectionSetNode, byName: Map<string, FieldNode[]>, nesting: number): number {
    this.overflowed ||= nesting > DEEPEST_NESTING;
    let spreads = 0;
    for (const selection of selections) {
      if (this.overflowed || this.work >= this.mostWork) break;
      this.work++;
      if (selection.kind === Kind.FIELD) {
        const name = (selection.alias ?? selection.name).value;
        const fields = byName.get(name) ?? [];
        fields.push(selection);
        byName.set(name, fields);
        continue;
      }
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : this.fragments.get(selection.name.value);
      spreads += 1 + (fragment ? this.collect(fragment.selectionSet, byName, nesting + 1) : 0);
    }
    return spreads;
  }
}

function checkExpansion(document: DocumentNode, limits: RequestLimits): void {
  const limit = limits.documentTokens;
  const { depth, work, overflowed } = new Expansion(document, limit * COUNT_BEYOND);
  if (!overflowed && depth <= limits.queryDepth && work <= limit) return;
  // A fragment that contains itself breaks every limit, but that is not what its author needs to hear.
  const cycle = validate(schema, document, [NoFragmentCyclesRule], { maxErrors: 1 }).at(0);
  if (cycle) throw new Refusal("GRAPHQL_VALIDATION_FAILED", cycle.message, { at: cycle });
  if (depth > limits.queryDepth) throw tooDeep(depth, limits);
  if (work <= limit) throw tooDeep(DEEPEST_NESTING + 1, limits);
  const finding = `expanding the document's fragments and merging its fields takes at least ${work} steps`;
  throw overLimit("DOCUMENT_TOO_LARGE", finding, work, limit);
}

/** Gives a document that is safe to validate, or throws a refusal. */
export function screenDocument(query: string, limits: RequestLimits): DocumentNode {
  try {
    checkText(query, limits);
    const document = parse(query);
    checkExpansion(document, limits);
    return document;
  } catch (error) {
    if (error instanceof Refusal || !(error instanceof GraphQLError)) throw error;
    throw new Refusal("GRAPHQL_PARSE_FAILED", error.message, { at: error });
  }
}
