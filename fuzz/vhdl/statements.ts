// Random sequential statements.
import { range } from "../../src/support/collections.js";
import { code, joined, part, type Sketch } from "../sketch.js";
import {
  bitOf,
  conditionOf,
  indexOf,
  integerOf,
  movingRangeOf,
  rangeOf,
  type Scope,
  type Vector,
  vectorOf,
} from "./expressions.js";

const DEPTH = 2;

/** It ends each line that synthesis must pass over, so that the oracle can drop the line without reading pragmas. */
export const SIMULATION_ONLY = "-- simulation only";

const SWITCHES = [
  "pragma translate_",
  "synthesis translate_",
  "Synopsys Translate_",
  "pragma synthesis_",
  "rtl_synthesis ",
];

export interface Setting extends Scope {
  readonly targets: readonly Vector[];
  readonly loops: readonly string[];
  /** A signal array can be assigned only where every loop around is unrolled. */
  readonly isRolled: boolean;
  /** Only the main process has the variables, and assigns anything but `targets`. */
  readonly isMain: boolean;
}

const assigns = ({ name }: Vector): string => (/^[socr]/.test(name) ? "<=" : ":=");

function assignment(setting: Setting): Sketch {
  const { random } = setting;
  const target = random.pick(setting.targets);
  const { name, signed, width, low } = target;
  const value = (length: number, sign = signed): Sketch => vectorOf(setting, sign, length, DEPTH);
  const array = random.pick(
    setting.arrays.filter((candidate) => !(setting.isMain && setting.isRolled) || assigns(candidate) === ":="),
  );
  const element = (): Sketch => code`${array.name}(${indexOf(setting, 2, 5, 1)})`;
  const length = 1 + random.below(width);
  const forms: (() => Sketch)[] = [
    () => code`${name} ${assigns(target)} ${value(width)};`,
    () => code`${name} ${assigns(target)} ${value(width)} when ${conditionOf(setting, 1)} else ${value(width)};`,
    () =>
      code`${name}(${rangeOf(target, low + random.below(width - length + 1), length)}) ${assigns(target)} ${value(length)};`,
    () => code`${name}(${indexOf(setting, low, width, 1)}) ${assigns(target)} ${bitOf(setting, 1)};`,
    () =>
      code`${name} ${assigns(target)} (${low + random.below(width)} => ${bitOf(setting, 1)}, others => ${bitOf(setting, 0)});`,
    () => code`${name}(${movingRangeOf(setting, target, length)}) ${assigns(target)} ${value(length)};`,
    () => {
      const words = random.pick(SWITCHES);
      return `-- ${words}off\n${name} ${assigns(target)} not ${name}; ${SIMULATION_ONLY}\n-- ${words}on`;
    },
  ];
  const moved = (): Sketch =>
    code`${array.name}(${movingRangeOf(setting, { ...array, low: 2, width: 5, ascending: true }, 2)})`;
  const mainForms: (() => Sketch)[] = [
    () => code`${moved()} ${assigns(array)} ${moved()};`,
    () => code`${element()} ${assigns(array)} ${value(array.width, array.signed)};`,
    () => code`${element()}(${indexOf(setting, 0, array.width, 1)}) ${assigns(array)} ${bitOf(setting, 1)};`,
    () => `${array.name}(3 to 6) ${assigns(array)} ${array.name}(2 to 5);`,
    () => code`${random.pick(["n :=", "pair.count :=", "sn <="])} ${integerOf(setting, DEPTH)};`,
    () => code`phase := phases'val(${integerOf(setting, 1)} mod 3);`,
    () => code`blend(pair.bits, ${value(4, false)}, n);`,
  ];
  return random.pick(setting.isMain ? [...forms, ...mainForms] : forms)();
}

function loop(setting: Setting, depth: number): Sketch {
  const { random, loops } = setting;
  const [label, index, fuel] = ["l", "i", "fuel"].map((name) => `${name}${depth}_${random.below(1e6)}`);
  const body = (isRolled: boolean, integers: readonly string[]): Sketch =>
    statements(
      {
        ...setting,
        loops: [...loops, label],
        isRolled: isRolled || setting.isRolled,
        integers: [...setting.integers, ...integers],
      },
      depth - 1,
    );
  const end = "\nend loop;";
  const trips = random.pick([0, 1, 3, loops.length > 0 ? 2 : 18]);
  const forms: (() => Sketch)[] = [
    () =>
      code`${label} : for ${index} in ${random.chance(0.5) ? `1 to ${trips}` : `${trips - 3} downto -2`} loop\n${body(trips > 3, [index])}${end}`,
    () =>
      code`${label} : for ${index} in ${integerOf(setting, 0)} rem 3 ${random.pick(["to", "downto"])} ${integerOf(setting, 1)} rem 4 loop\n${body(true, [index])}${end}`,
    () =>
      code`fuel${depth} := 3;\n${fuel} : while fuel${depth} > 0 and ${conditionOf(setting, 1)} loop\nfuel${depth} := fuel${depth} - 1;\n${statements({ ...setting, loops: [...loops, fuel], isRolled: true }, depth - 1)}${end}`,
  ];
  return random.pick(forms)();
}

function statement(setting: Setting, depth: number): Sketch {
  const { random, loops } = setting;
  if (loops.length > 0 && random.chance(0.2))
    return code`${random.pick(["exit", "next"])} ${random.pick(loops)} when ${conditionOf(setting, 1)};`;
  if (depth <= 0 || random.chance(0.55)) return assignment(setting);
  const inner = (): Sketch => statements(setting, depth - 1);
  const cases = (selector: Sketch, ...choices: string[]): Sketch =>
    code`case ${selector} is\n${choices.map((choice) => code`when ${choice} =>\n${inner()}\n`)}end case;`;
  const forms: (() => Sketch)[] = [
    () => code`if ${conditionOf(setting, DEPTH)} then\n${inner()}\nend if;`,
    () =>
      code`if ${conditionOf(setting, 1)} then\n${inner()}\nelsif ${conditionOf(setting, 1)} then\n${inner()}\nelse\n${inner()}\nend if;`,
    () =>
      random.pick([
        (): Sketch => cases(code`integer'(${integerOf(setting, 1)})`, "-5 to 0 | 7", "3 downto 1", "others"),
        ...(setting.isMain
          ? [
              (): Sketch => cases("phase", "busy", "idle | done"),
              (): Sketch => cases("pair.bits(1 downto 0)", '"01" | "10"', "others"),
            ]
          : []),
      ])(),
    () => loop(setting, depth),
  ];
  return random.pick(forms)();
}

export function statements(setting: Setting, depth: number, count = 1 + setting.random.below(2)): Sketch {
  return joined(
    range(count).map(() => part("statement", "null;", statement(setting, depth))),
    "\n",
  );
}
