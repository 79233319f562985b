// Finds what one pass of a process is: its statements without the wait or the clock edge.
import { type Expression, type If, type Name, namesIn, namesReadIn, type Process, type Statement } from "./ast.js";
import { unsupported } from "./lexer.js";

export interface Pass {
  readonly body: readonly Statement[];
  /** With the level that it has just after its edge. */
  readonly clock?: { readonly name: Name; readonly level: number };
  /** The names whose change, apart from the clock's, would start another pass. */
  readonly triggers: readonly string[];
  /** What an asynchronous reset does without an edge. */
  readonly reset?: If;
}

interface Edge {
  readonly clock: NonNullable<Pass["clock"]>;
  /** What else the condition asks for. */
  readonly enable?: Expression;
}

function termsOf(condition: Expression): Expression[] {
  const terms: Expression[] = [];
  let rest = condition;
  for (; rest.kind === "binary" && rest.operator === "and"; rest = rest.left)
    terms.push(...termsOf(rest.right).reverse());
  return [rest, ...terms.reverse()];
}

function edgeCall(term: Expression): Pass["clock"] {
  if (term.kind !== "apply" || term.prefix.kind !== "name" || term.items[0].value.kind !== "name") return undefined;
  const level = ["falling_edge", "rising_edge"].indexOf(term.prefix.key);
  return level < 0 ? undefined : { name: term.items[0].value, level };
}

function levelTest(term: Expression): Pass["clock"] {
  if (term.kind !== "binary" || term.operator !== "=" || term.left.kind !== "name" || term.right.kind !== "character")
    return undefined;
  return /[01]/.test(term.right.text) ? { name: term.left, level: Number(term.right.text) } : undefined;
}

/** The signal in `s'event` or `not s'stable`. */
function eventOf(term: Expression): string | undefined {
  const [inner, attribute] =
    term.kind === "unary" && term.operator === "not" ? [term.operand, "stable"] : [term, "event"];
  return inner.kind === "attribute" && inner.attribute === attribute && inner.prefix.kind === "name"
    ? inner.prefix.key
    : undefined;
}

function edgeOf(condition: Expression, isWait: boolean): Edge | undefined {
  const terms = termsOf(condition);
  const events = terms.map(eventOf);
  const isEdge = (clock: Pass["clock"]): boolean =>
    clock !== undefined && (events.includes(clock.name.key) || (isWait && terms.length === 1));
  const term = terms.find((candidate) => edgeCall(candidate) ?? isEdge(levelTest(candidate)));
  const clock = term && (edgeCall(term) ?? levelTest(term));
  if (!clock) return undefined;
  const rest = terms.filter((other, at) => other !== term && events[at] !== clock.name.key);
  const both = (left: Expression, right: Expression): Expression => ({
    kind: "binary",
    operator: "and",
    left,
    right,
    location: right.location,
  });
  return { clock, enable: rest.length > 0 ? rest.reduce(both) : undefined };
}

export function passOf({ sensitivity, body: written, declarations }: Process): Pass {
  const statements = written.filter(({ kind }) => kind !== "null");
  const wait = sensitivity
    ? undefined
    : [statements.at(0), statements.at(-1)].find((statement) => statement?.kind === "wait");
  const body = statements.filter((statement) => statement !== wait);
  if (wait?.until) {
    const edge = edgeOf(wait.until, true);
    if (!edge) throw unsupported("a wait for anything but a clock edge", wait.location, "test the condition with 'if'");
    const guarded: If = { kind: "if", arms: [{ condition: edge.enable, body }], location: wait.location };
    return { body: [guarded], clock: edge.clock, triggers: [] };
  }
  const triggers = sensitivity === "all" ? namesReadIn([declarations, body]) : namesIn(sensitivity ?? wait?.on ?? []);
  return clockedPass(body) ?? { body, triggers };
}

/** `if reset then ... elsif edge then ... end if`, with nothing around it. */
function clockedPass(body: readonly Statement[]): Pass | undefined {
  const only = body.length === 1 ? body[0] : undefined;
  if (only?.kind !== "if") return undefined;
  const resets = only.arms.slice(0, -1);
  const last = only.arms[resets.length];
  const edge = last.condition && edgeOf(last.condition, false);
  if (!edge) return undefined;
  const arms = [...resets, { ...last, condition: edge.enable }];
  const triggers = namesIn(resets.map(({ condition }) => condition));
  const reset = resets.length > 0 ? { ...only, arms: resets } : undefined;
  return { body: [{ ...only, arms }], clock: edge.clock, triggers, reset };
}
