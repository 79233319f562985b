// Functions, and each way of calling one.
import { range } from "../../src/support/collections.js";
import { code, joined, optional, part, type Sketch } from "../sketch.js";
import { line, variable } from "./declarations.js";
import { condition, element, expression, indexBelow } from "./expressions.js";
import {
  argumentsOf,
  arrayParameter,
  listOf,
  type Parameter,
  parametersOf,
  pointerParameter,
  type Port,
  valueParameter,
} from "./parameters.js";
import { type Declaration, declareAll, extended, type Maker, plain, readOnly, type Scope } from "./scope.js";
import { observe, statements } from "./statements.js";

export const SUM_TYPES = ["uint16_t", "int32_t", "uint32_t", "uint32_t", "int64_t", "uint64_t"];
const SHAPES = [[2], [3], [4]];

interface Plan {
  readonly type: string;
  readonly parameters: readonly Port[];
  /** How many statements it has, at least. */
  readonly size: number;
  readonly locals?: readonly ((scope: Scope) => Declaration)[];
  /** Statements that it must have. */
  readonly musts?: (scope: Scope) => readonly Maker[];
}

function observeAll(scope: Scope, most: number): Sketch[] {
  const values = [
    ...scope.scalars.filter(({ writable }) => writable).map((scalar) => scalar.name),
    ...scope.arrays.filter(({ writable }) => writable).map((array) => element(scope, array)),
    ...scope.places.filter(({ writable }) => writable).map(({ place }) => place(scope)),
  ];
  const chosen = scope.random.shuffled(values).filter(() => scope.random.chance(0.8));
  return chosen.slice(0, most).map((value) => observe(scope, value));
}

export function bodyOf(outer: Scope, { type, parameters, size, locals = [], musts }: Plan): Sketch {
  const { random, pure } = outer;
  const local = (scope: Scope): Declaration => variable(scope, !pure && random.chance(0.25) ? "static " : "");
  const [scope, declarations] = declareAll(parameters.reduce(extended, outer), [
    ...range(random.below(size)).map(() => local),
    ...locals,
  ]);
  const body = random.shuffled([
    ...range(size).map(() => statements(scope, 1, size > 2 ? 2 : 1)),
    ...(musts?.(scope) ?? []).map((make) => part("statement", "", make(scope))),
  ]);
  const preambles = parameters.map(({ preamble = "" }) => preamble);
  return code`{\n${preambles}${type} sum = 0;\n${declarations}${body}${observeAll(scope, 4 * size)}return sum;\n}\n`;
}

/** What functions that can stand for each other share. */
interface Signature {
  readonly scope: Scope;
  readonly type: string;
  readonly parameters: readonly Parameter[];
}

export function signatureIn(outer: Scope): Signature {
  const { random } = outer;
  const scope = random.chance(0.4) ? readOnly(outer) : outer;
  return { scope, type: random.pick(SUM_TYPES), parameters: parametersOf(scope, 1 + random.below(3), SHAPES) };
}

export function headerOf({ type, parameters }: Signature, declarator: string): Sketch {
  return code`${type} ${declarator}(${listOf(parameters)})`;
}

export function definitionOf(signature: Signature, name: string, plan: Partial<Plan> = {}): Sketch {
  const { scope, type, parameters } = signature;
  const { random } = scope;
  const preamble = random.chance(0.25) ? optional(`#pragma HLS inline${random.pick(["", " off", " off"])}\n`) : "";
  const withPragma = [...parameters, { name: "", text: "", preamble }];
  const body = bodyOf(scope, { type, parameters: withPragma, size: 1 + random.below(2), ...plan });
  return code`${headerOf(signature, name)} ${body}`;
}

/** `target` gives the function. */
export function callsOf({ scope, parameters }: Signature, target: Maker): Omit<Declaration, "text"> {
  const call: Maker = (caller) => code`${target(plain(caller))}(${argumentsOf(parameters, caller)})`;
  return { callees: [{ pure: scope.pure, call }] };
}

/** Makes the top function likely to call it. */
export function favoured({ callees = [] }: Omit<Declaration, "text">, times = 1): Omit<Declaration, "text"> {
  const use: Maker = (scope) => code`sum += ${scope.random.pick(callees).call(scope)};\n`;
  return { callees, actions: range(times).map(() => use) };
}

export function helper(outer: Scope): Declaration {
  const [signature, name] = [signatureIn(outer), outer.fresh("f")];
  return { text: optional(code`static ${definitionOf(signature, name)}`), ...callsOf(signature, () => name) };
}

/** Large enough, and called often enough, to be built once. */
export function sharedHelper(scope: Scope): Declaration {
  const parameters = [valueParameter(scope), pointerParameter(scope), arrayParameter(scope, SHAPES)];
  const [signature, name] = [{ scope, type: scope.random.pick(SUM_TYPES), parameters }, scope.fresh("large")];
  const text = optional(code`static ${definitionOf(signature, name, { size: 5 })}`);
  return {
    text,
    ...favoured(
      callsOf(signature, () => name),
      4,
    ),
  };
}

/** Without a prototype nothing converts an argument, so each is cast. What is not declared is an `int`. */
export function oldStyleHelper(scope: Scope): Declaration {
  const { random, fresh } = scope;
  const [name, count, type] = [fresh("f"), fresh("g"), random.pick(["", "", ...SUM_TYPES])];
  const values = ["int", random.pick(["char", "short", "uint8_t", "unsigned", "long"])].map((own): Parameter => {
    const argument: Maker = (caller) => code`(${own})${expression(caller, 1)}`;
    return { ...valueParameter(scope, own), argument };
  });
  const parameters = [...values, pointerParameter(scope)];
  const declarations = random.shuffled(parameters.slice(1)).map(({ text }) => code`${text}; `);
  const counted = { scalars: [{ name: count, type: "int", writable: true, isStatic: true }] };
  const body = bodyOf(extended(scope, counted), { type: type || "int", parameters, size: 2 });
  const header = `static ${type} ${name}(${parameters.map((parameter) => parameter.name).join(", ")})`;
  return {
    text: [line(`static ${count} = ${random.below(9)}`), optional(code`${header} ${declarations}${body}`)],
    ...counted,
    ...favoured(callsOf({ scope, type, parameters }, () => name)),
  };
}

/** One function that calls itself, or two that call each other. Only the calls change the counter. */
export function recursiveHelpers(outer: Scope): Declaration {
  const { random, fresh } = outer;
  const { scope, type, parameters: others } = signatureIn(outer);
  const [left, names] = [fresh("left"), range(1 + random.below(2)).map(() => fresh("f"))];
  const withCounter = (argument: Maker): Signature => {
    const text = `${counterType} ${left}`;
    return {
      scope,
      type,
      parameters: [{ name: left, text, scalars: [{ name: left, writable: false }], argument }, ...others],
    };
  };
  const counterType = random.pick(["int", "unsigned", "uint8_t"]);
  const deeper = withCounter(() => `${left} - 1`);
  const definitions = names.map((name, at) => {
    const descend: Maker = (inner) => {
      const call = code`${names[(at + 1) % names.length]}(${argumentsOf(deeper.parameters, inner)})`;
      return code`if (${left} ${random.pick(["> 0", "!= 0", ">= 1"])}) sum ${random.pick(["+=", "^="])} ${call};\n`;
    };
    const musts = (): Maker[] => (random.chance(0.2) ? [descend, descend] : [descend]);
    return code`static ${definitionOf(deeper, name, { size: 1, musts })}`;
  });
  const first = withCounter((caller) =>
    random.chance(0.4) ? random.below(4) : code`${expression(caller, 0)} & ${random.pick([1, 3])}`,
  );
  const prototypes = names.slice(1).map((name) => code`static ${headerOf(deeper, name)};\n`);
  return { text: optional([prototypes, definitions]), ...favoured(callsOf(first, () => names[0])) };
}

/** Functions of one type, called through a table, a member, a variable or a parameter. */
export function functionPointers(outer: Scope): Declaration {
  const { random, fresh } = outer;
  const signature = signatureIn(outer);
  const { type, parameters } = signature;
  const [names, pointer, holder] = [range(2 + random.below(2)).map(() => fresh("f")), fresh("fn"), fresh("h")];
  const some: Maker = (scope) => code`(${condition(scope, 0)} ? ${random.pick(names)} : &${random.pick(names)})`;
  const through = (text: Sketch, place: Maker, isFixed = false): Declaration => {
    const calls = favoured(callsOf(signature, place));
    const assign: Maker = (scope) => code`${place(plain(scope))} = ${some(scope)};\n`;
    return { text, ...calls, actions: [...(calls.actions ?? []), ...(isFixed ? [] : [assign])] };
  };
  const table = (isFixed: boolean): Declaration => {
    const text = line(`static ${isFixed ? "const " : ""}${pointer} ${holder}[] = {${names.join(", ")}}`);
    return through(text, (scope) => code`${holder}[${indexBelow(scope, names.length)}]`, isFixed);
  };
  const parameter = (): Declaration => {
    const passed = joined(
      parameters.map(({ name }) => name),
      ", ",
    );
    const text = code`static ${type} ${holder}(${pointer} callback, ${listOf(parameters)}) {\nreturn callback(${passed}) + 1;\n}\n`;
    const callback: Parameter = { name: "callback", text: "", argument: some };
    return {
      text: optional(text),
      ...favoured(callsOf({ ...signature, parameters: [callback, ...parameters] }, () => holder)),
    };
  };
  const use = random.pick([
    () => table(true),
    () => table(false),
    () => through(line(`static ${pointer} ${holder} = ${names[0]}`), () => `(*&${holder})`),
    () =>
      through(line(`static struct { int tag; ${pointer} run; } ${holder} = {1, ${names[1]}}`), () => `${holder}.run`),
    parameter,
  ])();
  const definitions = names.map((name) => optional(code`static ${definitionOf(signature, name, { size: 1 })}`));
  return { ...use, text: [definitions, line(code`typedef ${headerOf(signature, `(*${pointer})`)}`), use.text] };
}
