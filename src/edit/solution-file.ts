// A solution as one JSON file. It holds all that it needs, so reading it touches no other file.
import { findNodeAtLocation, getNodeValue } from "jsonc-parser";
import { z } from "zod/v3";
import { CONTROLLER_STYLES, FLOORPLANNERS, LAYOUT_STYLES } from "../estimate/layout/layout.js";
import { readSavedGraph } from "../frontend/json/compile.js";
import { printGraph } from "../frontend/json/print.js";
import { notesSchema } from "../frontend/json/schema.js";
import { LANGUAGES, WIDEST_GRAPH_VALUE } from "../frontend/source.js";
import { validateGoal } from "../fuzzy/parse-goal.js";
import { validateLibrary } from "../library/parse.js";
import { INTERFACES, RESET_POLARITIES, RESET_STYLES, STATE_ENCODINGS } from "../rtl/integration.js";
import { CHAINING_STYLES } from "../schedule/problem.js";
import { withExcerpts } from "../support/caret.js";
import { normalizeText } from "../support/decode.js";
import type { SourceLocation } from "../support/errors.js";
import { type JsonPath, locatorOf, parseJson } from "../support/json.js";
import {
  type Fault,
  faultsOf,
  listOf,
  numberIn,
  offsetOfFault,
  oneOf,
  record,
  saying,
  shapeError,
  text,
} from "../support/shape.js";
import { SIMULATORS } from "../verify/verification.js";
import type { Recipe } from "./recipe.js";

const FORMAT = "cstep-solution";
/** Each is a state of the controller. */
const MOST_STEPS = 65_536;

const flag = z.boolean(saying("must be true or false"));
const figure = numberIn(0, Number.MAX_VALUE, "must be a number from 0 up");
const whole = z.number(saying("must be a whole number")).int();
const step = numberIn(0, MOST_STEPS, `must be a whole number from 0 to ${MOST_STEPS}`).int();

const namedValues = listOf(record({ name: text, value: text }));
const files = listOf(record({ name: text, content: text }));

const sourceSchema = record({
  file: text,
  text,
  language: oneOf(LANGUAGES),
  sources: files.optional(),
  top: text.optional(),
  defines: namedValues.optional(),
  includes: files.optional(),
  includeFolders: listOf(text).optional(),
  lengths: listOf(record({ name: text, length: whole })).optional(),
  ignorePragmas: listOf(text).optional(),
  generics: namedValues.optional(),
  dataWidth: numberIn(1, WIDEST_GRAPH_VALUE, `must be from 1 to ${WIDEST_GRAPH_VALUE}`).int().optional(),
});

/** A file can set these and nothing else. `allowPaths` is for the user of the machine alone to give. */
const optionsSchema = record({
  clock: figure,
  units: listOf(record({ name: text, limit: whole })),
  steps: whole,
  latency: figure,
  ii: z.union([step, z.literal("min")], saying('must be a whole number or "min"')),
  chaining: oneOf(CHAINING_STYLES),
  maxChain: whole,
  goal: z.unknown(),
  pinnedOperations: listOf(record({ operation: text, step })),
  branches: listOf(text),
  disabledPasses: listOf(text),
  possibility: figure,
  scheduler: text,
  seed: whole,
  binder: text,
  datapathWeight: figure,
  stretchesClock: flag,
  shortensClock: flag,
  closeMeasured: flag,
  pins: z.union([text, record({ name: text, content: text })], saying("must be the text of a PCF file")),
  entity: text,
  resetPolarity: oneOf(RESET_POLARITIES),
  resetStyle: oneOf(RESET_STYLES),
  stateEncoding: oneOf(STATE_ENCODINGS),
  clockEnable: flag,
  decodedControl: flag,
  holdInputs: flag,
  interface: oneOf(INTERFACES),
  layoutStyle: oneOf(LAYOUT_STYLES),
  controllerStyle: oneOf(CONTROLLER_STYLES),
  floorplanner: oneOf(FLOORPLANNERS),
  simulators: listOf(oneOf(SIMULATORS)),
  vectors: listOf(record({ inputs: namedValues, outputs: namedValues.optional() })),
  calls: whole,
}).partial();

const operationSchema = record({
  id: text,
  module: text,
  start: step,
  cycles: step,
  ready: step,
  instance: step.optional(),
});

const decisionsSchema = record({
  clock: figure,
  margin: figure,
  units: z.record(step, saying("must be an object")),
  blocks: listOf(record({ steps: step, ii: step.gte(1).optional(), operations: listOf(operationSchema) })),
  binding: record({ units: listOf(listOf(text)), registers: listOf(listOf(text)), swapped: listOf(text) }),
});

const designSchema = record({ digest: text, notes: notesSchema.optional(), graph: z.unknown() });

const common = {
  format: z.literal(FORMAT, saying(`must be "${FORMAT}"`)),
  source: sourceSchema,
  library: z.unknown(),
  options: optionsSchema,
  decisions: decisionsSchema,
};

const fileSchema = z.discriminatedUnion(
  "version",
  [record({ ...common, version: z.literal(1) }), record({ ...common, version: z.literal(2), design: designSchema })],
  saying("must be 1 or 2, the versions that this cstep reads"),
);

/** Decisions without a design are those of release 0.1, and keep its version. */
export function printSolutionFile({ source, library, options, decisions: { design, ...decisions } }: Recipe): string {
  const given = new Map(Object.entries(options));
  const kept = Object.fromEntries(Object.keys(optionsSchema.shape).map((name) => [name, given.get(name)]));
  const head = { format: FORMAT, version: design ? 2 : 1, source, options: kept, decisions, library };
  if (design?.graph === undefined) return `${JSON.stringify({ ...head, design }, null, 2)}\n`;
  // The graph comes last, in its own layout of one node on each line.
  const json = JSON.stringify({ ...head, design: { digest: design.digest, notes: design.notes, graph: 0 } }, null, 2);
  const at = json.lastIndexOf("0");
  return `${json.slice(0, at)}${design.graph.trimEnd().replaceAll("\n", "\n    ")}${json.slice(at + 1)}\n`;
}

export function isSolutionFile(content: string): boolean {
  return new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(content);
}

export function parseSolutionFile(content: string, file: string): Recipe {
  const normal = normalizeText(content, file);
  const locator = locatorOf(normal, file);
  try {
    const root = parseJson(normal, locator, "solution-syntax", "the solution");
    const under =
      (...path: JsonPath) =>
      (fault: Fault): SourceLocation =>
        locator(offsetOfFault(root, { ...fault, path: [...path, ...fault.path] }));
    const result = fileSchema.safeParse(getNodeValue(root));
    if (!result.success) throw shapeError("solution", result.error.issues.flatMap(faultsOf), under());
    const { data } = result;
    const { source, library, options } = data;
    const graphNode = findNodeAtLocation(root, ["design", "graph"]);
    const graph = graphNode && printGraph(readSavedGraph(graphNode, locator));
    const decisions = data.version === 1 ? data.decisions : { ...data.decisions, design: { ...data.design, graph } };
    const goal = options.goal === undefined ? undefined : validateGoal(options.goal, under("options", "goal"));
    return { source, library: validateLibrary(library, under("library")), options: { ...options, goal }, decisions };
  } catch (error) {
    throw withExcerpts(error, () => normal);
  }
}
