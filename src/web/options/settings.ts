// The controls: the options of the jobs that a design can be given, in groups.
import type { GraphQLInputObjectType } from "graphql";
import type { graphql } from "../api/graphql.js";
import type { Asked } from "../api/origins.js";
import { SCHEMA } from "../api/served-schema.js";
import { capitalized } from "../format.js";
import { type Caption, type Field, fieldsOf, inputOf, type Values, valuesOf } from "./fields.js";
import { type Format, JSON_TEXT, MULTILINE } from "./formats.js";

export const DEFAULT_LIBRARY = "osu018";

/** The server tells JSON from CSV by the text. */
const VECTORS: Format = { ...MULTILINE, parse: (content) => ({ name: "vectors", content }) };

const LIMITS: Record<string, Caption> = {
  library: { label: "Library" },
  "constraints.units": { label: "Units", placeholder: "mul=2, …" },
  "constraints.clock": { label: "Clock, ns", placeholder: "auto" },
  "constraints.steps": { label: "Deadline, steps", placeholder: "none" },
  "constraints.latency": { label: "Deadline, ns", placeholder: "none" },
  "constraints.ii": { label: "Call interval", placeholder: "no overlap" },
};

const CRITERIA = ["latency", "area", "power", "registers"];

const GROUPS: Record<string, Record<string, Caption>> = {
  Methods: {
    scheduler: {},
    binder: {},
    "constraints.chaining": { label: "Chaining" },
    "constraints.maxChain": { label: "Longest chain" },
    datapathWeight: { placeholder: "0.5" },
    timeLimit: { label: "Time limit, s" },
    seed: { placeholder: "1" },
    possibility: {},
    fresh: { label: "Run again" },
    disabledPasses: {},
  },
  Search: {
    strategy: {},
    budget: { label: "Search budget", placeholder: "by size" },
    dataSets: { placeholder: "1000" },
    objectives: {},
    limits: { placeholder: "area=5000" },
    weights: { placeholder: "latency=2" },
  },
  Interface: {
    "integration.interface": { label: "Interface" },
    "integration.entity": { label: "Entity name" },
    "integration.stateEncoding": { label: "State encoding" },
    "integration.resetStyle": { label: "Reset style" },
    "integration.resetPolarity": { label: "Reset polarity" },
    "integration.clockEnable": { label: "Clock enable" },
    "integration.holdInputs": { label: "Inputs are held" },
    "integration.decodedControl": { label: "Decoded control" },
  },
  Verification: {
    verify: { label: "Simulate" },
    calls: { label: "Generated calls", placeholder: "up to 200" },
    simulators: {},
    vectorFile: { label: "Vectors", placeholder: "CSV or JSON:\na,b\n12,18", format: VECTORS, accept: ".csv,.json" },
  },
  Layout: {
    "layout.layoutStyle": { label: "Datapath style" },
    "layout.controllerStyle": { label: "Controller style" },
    "layout.floorplanner": { label: "Floorplanner" },
    closeMeasured: { label: "Close on tools" },
    pins: { placeholder: "The text of a PCF file", format: MULTILINE, accept: ".pcf" },
  },
  Goal: {
    ...Object.fromEntries(
      CRITERIA.flatMap((name) =>
        ["limit", "ideal", "weight"].map((part) => [`goal.${name}.${part}`, { label: `${capitalized(name)} ${part}` }]),
      ),
    ),
    "goal.shape": { label: "Shape" },
    "goal.threshold": { label: "Threshold" },
    "goal.ruleBase": { label: "Rule base", placeholder: "JSON", format: JSON_TEXT },
  },
};

const CAPTIONS: Record<string, Caption | null> = Object.assign(
  { design: null, designId: null, waitSeconds: null, vectors: null },
  LIMITS,
  ...Object.values(GROUPS),
);

const INPUTS = ["SynthesizeInput", "ExploreInput", "ScheduleInput"] as const;
type JobInput = (typeof INPUTS)[number];

function fieldsOfJob(input: JobInput): Field[] {
  return fieldsOf(SCHEMA.getType(input) as GraphQLInputObjectType, CAPTIONS);
}

const FIELDS = new Map(INPUTS.flatMap(fieldsOfJob).map((field) => [field.path, field]));

function fieldsAt(captions: Record<string, Caption>): Field[] {
  return Object.keys(captions).flatMap((path) => FIELDS.get(path) ?? []);
}

/** These are always in view. */
export const LIMIT_FIELDS = fieldsAt(LIMITS);

export const OPTION_GROUPS = [
  ...Object.entries(GROUPS).map(([title, captions]) => ({ title, fields: fieldsAt(captions) })),
  { title: "Other", fields: [...FIELDS.values()].filter(({ path }) => !(path in CAPTIONS)) },
].filter(({ fields }) => fields.length > 0);

/** The options that this kind of job takes. */
export function optionsOf<Input extends JobInput>(
  input: Input,
  settings: Values,
): ReturnType<typeof graphql.scalar<Input>> {
  return inputOf(fieldsOfJob(input), settings) as ReturnType<typeof graphql.scalar<Input>>;
}

export function constraintsOf(settings: Values): ReturnType<typeof graphql.scalar<"ConstraintsInput">> {
  const fields = [...FIELDS.values()].filter(({ path }) => path.startsWith("constraints."));
  return inputOf(fields, settings).constraints ?? {};
}

function vectorText({ options }: Asked): string | undefined {
  const byName = (values: readonly { name: string; value: string }[]): object =>
    Object.fromEntries(values.map(({ name, value }) => [name, value]));
  const calls = ("vectors" in options ? options.vectors : null)?.map(({ inputs, outputs }) =>
    JSON.stringify(outputs ? { inputs: byName(inputs), outputs: byName(outputs) } : byName(inputs)),
  );
  return calls?.length ? `[${calls.join(",\n")}]` : undefined;
}

export function settingsOf(asked: Asked): Values {
  const library = asked.library.id === DEFAULT_LIBRARY ? null : asked.library.id;
  return valuesOf([...FIELDS.values()], { ...asked.options, library, vectorFile: vectorText(asked) });
}

/** The labels of the controls that would have to change for these settings to ask for the same job. */
export function differences(settings: Values, asked: Asked): string[] {
  const wanted = settingsOf(asked);
  const spelt = ({ path, format }: Field): string | undefined => {
    try {
      return settings[path]?.trim() ? format.print(format.parse(settings[path])) : undefined;
    } catch {
      return settings[path];
    }
  };
  // Vectors come back in another spelling, and `fresh` is not stored.
  return fieldsOfJob("strategy" in asked.options ? "ExploreInput" : "SynthesizeInput")
    .filter((field) => field.path !== "fresh" && field.format !== VECTORS && spelt(field) !== wanted[field.path])
    .map(({ label }) => label);
}
