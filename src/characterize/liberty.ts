// Reads the groups and attributes of a Liberty file.
import { inputError } from "../support/errors.js";

export interface Group {
  readonly type: string;
  readonly name: string;
  /** A simple attribute has one value, and a complex one its arguments. */
  readonly attributes: ReadonlyMap<string, readonly string[]>;
  readonly groups: readonly Group[];
}

interface OpenGroup extends Group {
  readonly attributes: Map<string, string[]>;
  readonly groups: Group[];
}

const GAP = /(?:\s|\\\r?\n|\/\*[^]*?\*\/|\/\/.*|;)*/y;
const SIMPLE = /(\w+)\s*:\s*("[^"]*"|[^;\r\n}]*)/y;
const COMPLEX = /(\w+)\s*\(((?:"[^"]*"|[^")])*)\)(?:\s|\/\*[^]*?\*\/)*(\{)?/y;
const ARGUMENT = /"([^"]*)"|[^\s,\\]+/g;

function openGroup(type: string, name: string): OpenGroup {
  return { type, name, attributes: new Map(), groups: [] };
}

export function groupsOf({ groups }: Group, type: string): Group[] {
  return groups.filter((group) => group.type === type);
}

export function textOf({ attributes }: Group, name: string): string | undefined {
  return attributes.get(name)?.[0];
}

export function numbersOf({ attributes }: Group, name: string): number[] {
  return (attributes.get(name) ?? []).flatMap((row) => row.match(/[^\s,\\]+/g) ?? []).map(Number);
}

/** Gives the `library` group. */
export function parseLiberty(text: string, file: string): Group {
  const open = [openGroup("file", file)];
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  const fault = (message: string): Error => {
    const lines = text.slice(0, offset).split("\n");
    return inputError("bad-liberty", message, { file, line: lines.length, column: lines[lines.length - 1].length + 1 });
  };
  const readStatement = (into: OpenGroup): void => {
    const simple = take(SIMPLE);
    if (simple) return void into.attributes.set(simple[1], [simple[2].trim().replace(/^"|"$/g, "")]);
    const complex = take(COMPLEX);
    if (!complex) throw fault("expected an attribute or a group");
    const values = [...complex[2].matchAll(ARGUMENT)].map((match) => match.at(1) ?? match[0]);
    if (!complex.at(3)) return void into.attributes.set(complex[1], values);
    open.push(openGroup(complex[1], values[0] ?? ""));
    into.groups.push(open[open.length - 1]);
  };

  for (take(GAP); offset < text.length; take(GAP)) {
    if (open.length > 1 && take(/\}/y)) open.pop();
    else readStatement(open[open.length - 1]);
  }
  if (open.length > 1) throw fault(`the group '${open[open.length - 1].type}' is not closed`);
  const library = groupsOf(open[0], "library").at(0);
  if (!library) throw fault("there is no 'library' group");
  return library;
}
