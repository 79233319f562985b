import type { Behavior, Memory, Port } from "../ir/behavior.js";
import type { CallData } from "../ir/interpreter.js";
import { maximumOf, minimumOf, wrap } from "../ir/types.js";
import { range } from "../support/collections.js";
import { type CstepError, inputError } from "../support/errors.js";
import { parseInteger } from "../support/integers.js";
import { didYouMean } from "../support/suggest.js";
import { externalsOf } from "./values.js";
import type { NamedValue, Vector } from "./verification.js";

/** A vector in port order. */
interface ResolvedVector {
  readonly given: CallData;
  /** Undefined where the user expects nothing. */
  readonly outputs: readonly (bigint | undefined)[];
  /** For each external memory, the words expected after the call. */
  readonly words: readonly ReadonlyMap<number, bigint>[];
}

const WORD = /^(.+?)\s*\[\s*(\d+)\s*\]$/;

type Refusal = (code: string, message: string) => CstepError;

function valueFor({ name, type }: Pick<Port, "name" | "type">, text: string, refuse: Refusal): bigint {
  const value = parseInteger(text);
  if (value === null) throw refuse("vector-value", `'${text}' is not an integer, as '${name}' needs`);
  const isBitPattern = /^0[xb]/i.test(text.trim()) && value >> BigInt(type.width) === 0n;
  if (isBitPattern || wrap(value, type) === value) return wrap(value, type);
  throw refuse("vector-range", `${name} = ${text} is outside its range, ${minimumOf(type)} to ${maximumOf(type)}`);
}

function inPortOrder(
  ports: readonly Port[],
  given: readonly NamedValue[],
  direction: "input" | "output",
  refuse: Refusal,
): (bigint | undefined)[] {
  const names = ports.map((port) => port.name);
  const values: (bigint | undefined)[] = ports.map(() => undefined);
  for (const { name, value } of given) {
    const index = names.indexOf(name);
    if (index < 0) {
      const hint = didYouMean(name, names) || `; the ${direction}s are: ${names.join(", ") || "none"}`;
      throw refuse("vector-name", `there is no ${direction} '${name}'${hint}`);
    }
    if (values[index] !== undefined) throw refuse("vector-name", `'${name}' is given twice`);
    values[index] = valueFor(ports[index], value, refuse);
  }
  return values;
}

/** Sorts the words of arrays out from the other values. */
function splitWords(
  arrays: readonly Memory[],
  given: readonly NamedValue[],
  refuse: Refusal,
): { words: Map<number, bigint>[]; scalars: NamedValue[] } {
  const words = arrays.map(() => new Map<number, bigint>());
  const scalars: NamedValue[] = [];
  for (const { name, value } of given) {
    const match = WORD.exec(name);
    const index = arrays.findIndex((array) => array.name === (match?.[1] ?? name.split("[")[0]));
    if (index < 0) {
      scalars.push({ name, value });
      continue;
    }
    const { name: array, size, type } = arrays[index];
    const at = match === null ? size : Number(match[2]);
    if (at >= size)
      throw refuse("vector-name", `there is no '${name}'; the words are ${array}[0] to ${array}[${size - 1}]`);
    if (words[index].has(at)) throw refuse("vector-name", `'${name}' is given twice`);
    words[index].set(at, valueFor({ name, type }, value, refuse));
  }
  return { words, scalars };
}

/** Checks the user's vector number `index`. A flat row lists outputs among its inputs, so they are sorted out here. */
export function resolveVector(behavior: Behavior, vector: Vector, index: number): ResolvedVector {
  const refuse: Refusal = (code, message) => inputError(code, `vector ${index + 1}: ${message}`);
  const externals = externalsOf(behavior);
  const [before, after] = [vector.inputs, vector.outputs ?? []].map((values) => splitWords(externals, values, refuse));
  const has = (ports: readonly Port[], name: string): boolean => ports.some((port) => port.name === name);
  const expected = before.scalars.filter(({ name }) => has(behavior.outputs, name) && !has(behavior.inputs, name));
  const given = before.scalars.filter((entry) => !expected.includes(entry));
  const values = inPortOrder(behavior.inputs, given, "input", refuse).map((value, port) => {
    if (value === undefined) throw refuse("vector-missing", `the input '${behavior.inputs[port].name}' has no value`);
    return value;
  });
  const arrays = externals.map(({ size }, array) => range(size).map((at) => before.words[array].get(at) ?? 0n));
  const outputs = inPortOrder(behavior.outputs, [...expected, ...after.scalars], "output", refuse);
  return { given: { values, arrays }, outputs, words: after.words };
}
