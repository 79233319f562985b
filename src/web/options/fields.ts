// The fields of a form come from an input type of the schema, so an option that the API gains has a control at once.
import {
  getNamedType,
  getNullableType,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  isEnumType,
  isInputObjectType,
  isListType,
} from "graphql";
import { capitalized, words } from "../format.js";
import {
  BOOLEAN,
  choiceOf,
  choicesOf,
  type Format,
  JSON_TEXT,
  LIST,
  MULTILINE,
  pairsOf,
  SCALARS,
  TEXT,
} from "./formats.js";

/** How a field is presented. All of it is optional, since the schema gives a name and a description. */
export interface Caption {
  readonly label?: string;
  readonly placeholder?: string;
  readonly format?: Format;
  /** The extensions of the files that may fill it. */
  readonly accept?: string;
}

export interface Field extends Caption {
  /** Its place in the input: `constraints.clock`. */
  readonly path: string;
  readonly label: string;
  readonly description: string;
  readonly format: Format;
}

/** What is typed into a form, by path. An empty field leaves the choice to cstep, and is left out. */
export type Values = Readonly<Record<string, string>>;

function formatOf({ type }: GraphQLInputField): Format {
  const [named, isList] = [getNamedType(type), isListType(getNullableType(type))];
  if (isEnumType(named)) return (isList ? choicesOf : choiceOf)(named.getValues());
  if (!isInputObjectType(named)) {
    if (isList) return named.name === "String" ? LIST : JSON_TEXT;
    return named.name === "Boolean" ? BOOLEAN : (SCALARS[named.name] ?? TEXT);
  }
  const members = Object.values(named.getFields());
  const key = members.find(({ name }) => name === "name" || name === "metric");
  const value = members.find((member) => member !== key);
  if (members.length !== 2 || !key || !value || formatOf(value) === JSON_TEXT) return JSON_TEXT;
  const format = pairsOf([key.name, formatOf(key)], [value.name, formatOf(value)], value.defaultValue !== undefined);
  return formatOf(value) === TEXT ? { ...format, control: MULTILINE.control } : format;
}

/** An object inside the input gives its own fields, unless its caption has a format for the whole. */
export function fieldsOf(
  input: GraphQLInputObjectType,
  captions: Readonly<Record<string, Caption | null>>,
  prefix = "",
): Field[] {
  return Object.values(input.getFields()).flatMap((member) => {
    const path = prefix + member.name;
    const [caption, type] = [captions[path], getNullableType(member.type)];
    if (caption === null) return [];
    if (isInputObjectType(type) && !caption?.format) return fieldsOf(type, captions, `${path}.`);
    const label = capitalized(words(path.replace(/\.|(?=[A-Z])/g, "_")));
    return [{ path, label, description: member.description ?? "", format: formatOf(member), ...caption }];
  });
}

type Input = Record<string, unknown>;

/** Throws an error that names the field that cannot be read. */
export function inputOf(fields: readonly Field[], values: Values): Input {
  const input: Input = {};
  for (const { path, label, format } of fields.filter((field) => values[field.path]?.trim())) {
    const names = path.split(".");
    const holder = names.slice(0, -1).reduce((outer, name) => (outer[name] ??= {}) as Input, input);
    try {
      holder[names[names.length - 1]] = format.parse(values[path]);
    } catch (cause) {
      throw new Error(`${label}: ${(cause as Error).message}`, { cause });
    }
  }
  return input;
}

/** What one would type to give this input. */
export function valuesOf(fields: readonly Field[], input: object): Values {
  const entries = fields.map(({ path, format }) => {
    const value = path.split(".").reduce<unknown>((outer, name) => (outer as Input | null)?.[name], input);
    return [path, value == null ? "" : format.print(value)];
  });
  return Object.fromEntries(entries.filter(([, text]) => text !== ""));
}

export function withValue(values: Values, path: string, text: string): Values {
  const { [path]: _, ...others } = values;
  return text === "" ? others : { ...others, [path]: text };
}

export function isSameValues(one: Values, other: Values): boolean {
  return Object.keys({ ...one, ...other }).every((path) => one[path] === other[path]);
}
