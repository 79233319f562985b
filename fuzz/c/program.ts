import { range } from "../../src/support/collections.js";
import { Random } from "../../src/support/random.js";
import { code, optional, type Sketch } from "../sketch.js";
import { linkedList, structCopies, unions } from "./aggregates.js";
import { byteStatement, reinterpreted, strings } from "./bytes.js";
import { DEFINITIONS, line, pushedMacro, variable } from "./declarations.js";
import {
  bodyOf,
  callsOf,
  definitionOf,
  favoured,
  functionPointers,
  headerOf,
  helper,
  oldStyleHelper,
  recursiveHelpers,
  sharedHelper,
  signatureIn,
  SUM_TYPES,
} from "./functions.js";
import { backwardGoto, casesInLoop, forwardGoto, gotoIntoLoop } from "./jumps.js";
import { inferredPort, listOf, parametersOf, type Port, sizedPort, structPort } from "./parameters.js";
import { cursors, pointerFamily } from "./pointers.js";
import {
  type Declaration,
  declareAll,
  extended,
  fileScope,
  type Maker,
  type Scope,
  SIZED_TYPES,
  type Storage,
} from "./scope.js";
import { fileComment } from "./source.js";
import { observe, printing } from "./statements.js";
import { denseStructType, structType } from "./structs.js";

const HEADERS = ["stddef", "stdint", "stdio", "string"].map((name) => `#include <${name}.h>\n`);

/** A group of constructs. A program has few themes, so that it stays small and uses each of them often. */
interface Theme {
  readonly definition?: (scope: Scope) => Declaration;
  /** At file scope, or in the top function. */
  readonly variable?: (scope: Scope, storage: Storage) => Declaration;
  readonly helper?: (scope: Scope) => Declaration;
  readonly port?: (scope: Scope) => Port;
  readonly statements?: Scope["rareStatements"];
  readonly hasSecondFile?: boolean;
}

const THEMES: readonly Theme[] = [
  { variable: pointerFamily },
  { variable: pointerFamily },
  { variable: pointerFamily, statements: [byteStatement] },
  { variable: cursors },
  { variable: linkedList },
  { variable: structCopies },
  { definition: denseStructType, variable: structCopies, statements: [byteStatement] },
  { definition: structType, variable: unions },
  { variable: reinterpreted },
  { variable: strings },
  { statements: [byteStatement] },
  { statements: [forwardGoto, backwardGoto] },
  { statements: [gotoIntoLoop, casesInLoop] },
  { definition: pushedMacro, statements: [printing] },
  { helper: functionPointers },
  { helper: recursiveHelpers },
  { helper: oldStyleHelper },
  { helper: sharedHelper },
  { hasSecondFile: true },
  { port: sizedPort },
  { port: inferredPort },
  { definition: denseStructType, port: structPort },
  { definition: structType, port: structPort },
];

/** Every name ends in the seed, so that programs can be compiled together. */
function namer(seed: number): Scope["fresh"] {
  let names = 0;
  return (stem) => `${stem}${names++}_${seed}`;
}

/** Both files start with this, so that they have a static variable and a static function of the same names. */
function statics(outer: Scope): [Scope, Sketch[]] {
  const [name, value] = [outer.fresh("f"), outer.fresh("g")];
  return declareAll(outer, [
    ({ random }) => ({
      text: line(`static ${random.pick(SIZED_TYPES)} ${value} = ${random.below(99)}`),
      scalars: [{ name: value, writable: true }],
    }),
    (scope) => {
      const signature = signatureIn(scope);
      return {
        text: optional(code`static ${definitionOf(signature, name)}`),
        ...favoured(callsOf(signature, () => name)),
      };
    },
  ]);
}

/** The text of a file that defines a variable and a function, and their declarations for the main file. */
function secondFile(empty: Scope, seed: number): [Sketch, Declaration] {
  const [own, start] = statics({ ...empty, fresh: namer(seed) });
  const [name, value, type] = [`linked_${seed}`, `common_${seed}`, own.random.pick(SIZED_TYPES)];
  const scalars = [{ name: value, type, writable: true, isStatic: true }];
  const signature = signatureIn(extended(own, { scalars }));
  const definition = definitionOf(signature, name, { musts: ({ actions }) => actions });
  return [
    [fileComment("second.c"), HEADERS, start, `${type} ${value} = 3;\n`, definition],
    {
      text: [line(`extern ${type} ${value}`), line(headerOf(signature, name))],
      scalars,
      ...favoured(callsOf(signature, () => name)),
    },
  ];
}

/** Uses each theme at least once. */
function mustsOf({ actions, callees, rareStatements, random }: Scope): Maker[] {
  const readings = callees.filter(({ pure }) => pure && random.chance(0.7));
  return [
    ...random.shuffled(actions).slice(0, 6),
    ...readings.map(
      ({ call }): Maker =>
        (scope) =>
          observe(scope, call(scope)),
    ),
    ...rareStatements.map(
      (make): Maker =>
        (scope) =>
          make(scope, 1),
    ),
  ];
}

export function randomProgram(seed: number): Sketch {
  const random = new Random(seed);
  const themes = random.shuffled(THEMES).slice(0, random.pick([0, 1, 1, 2, 2, 3]));
  const all = <Key extends keyof Theme>(key: Key): NonNullable<Theme[Key]>[] =>
    themes.map((theme) => theme[key]).filter((value): value is NonNullable<Theme[Key]> => value !== undefined);
  const empty = fileScope(random, namer(seed), all("statements").flat());
  const [second, imports] = all("hasSecondFile").length > 0 ? secondFile(empty, seed) : [];
  const [start, clashing] = imports ? statics(empty) : [empty, []];
  const variables = all("variable").map((make) => ({ make, isGlobal: random.chance(0.5) }));
  const [scope, declarations] = declareAll(extended(start, imports ?? {}), [
    ...DEFINITIONS.filter(() => random.chance(0.3)),
    ...all("definition"),
    ...range(random.below(3)).map(() => (outer: Scope) => variable(outer, "static ")),
    ...variables.flatMap(({ make, isGlobal }) => (isGlobal ? (outer: Scope) => make(outer, "static ") : [])),
    ...range(random.pick([0, 0, 1, 1, 2 - all("helper").length])).map(() => helper),
    ...all("helper"),
  ]);
  const parameters = [
    ...parametersOf(scope, 2 + random.below(3), [[2], [4], [5], [20], [2, 3]]),
    ...all("port").map((make) => make(scope)),
  ];
  const locals = variables.flatMap(({ make, isGlobal }) =>
    isGlobal ? [] : (inner: Scope) => make(inner, random.chance(0.2) ? "static " : ""),
  );
  const [type, size] = [random.pick(SUM_TYPES), 3 + (themes.length > 1 ? 0 : random.below(2))];
  const top = code`${type} ${scope.fresh("top")}(${listOf(parameters)}) ${bodyOf(scope, { type, parameters, size, locals, musts: mustsOf })}`;
  return [HEADERS, clashing, imports?.text ?? "", declarations, top, second ?? ""];
}
