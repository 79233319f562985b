// Figures that are not known exactly, and the crisp library that they give at one level of possibility.
import { crisp, cut, cutOfTriple, fromTriple, type Fuzzy, fuzzy, mapValues } from "../fuzzy/number.js";
import { inputError } from "../support/errors.js";
import type { ByWidth, Imprecise, Library, Module } from "./library.js";

const POSSIBLE = { delay: "possibleDelays", area: "possibleAreas", power: "possiblePowers" } as const;

type ImpreciseFigure = keyof typeof POSSIBLE;

export function distributionOf(imprecise: Imprecise): Fuzzy {
  return "typical" in imprecise ? fromTriple(imprecise) : fuzzy(imprecise.filter(([, possibility]) => possibility > 0));
}

/** Possible figures are those of the widest unit that a module lists. */
function widestFigure(figure: ByWidth = 0): number {
  return typeof figure === "number" ? figure : figure[figure.length - 1][1];
}

/** What a figure may be in a unit for which the module states `nominal`. */
export function possibleFigure(module: Module, figure: ImpreciseFigure, nominal: number): Fuzzy {
  const imprecise = module[POSSIBLE[figure]];
  if (!imprecise) return crisp(nominal);
  const widest = widestFigure(module[figure]);
  const scale = widest > 0 ? nominal / widest : 1;
  return mapValues(distributionOf(imprecise), (value) => value * scale);
}

function worstFigure(nominal: ByWidth | undefined, imprecise: Imprecise, level: number): ByWidth {
  const [, worst] = "typical" in imprecise ? cutOfTriple(imprecise, level) : cut(distributionOf(imprecise), level);
  const widest = widestFigure(nominal);
  if (typeof nominal !== "object" || widest === 0) return worst;
  return nominal.map(([width, figure]) => [width, (figure * worst) / widest]);
}

function moduleAt(module: Module, level: number): Module {
  const figures = (Object.keys(POSSIBLE) as ImpreciseFigure[]).flatMap((figure): [string, ByWidth][] => {
    const imprecise = module[POSSIBLE[figure]];
    return imprecise ? [[figure, worstFigure(module[figure], imprecise, level)]] : [];
  });
  return { ...module, ...Object.fromEntries(figures) };
}

/** The library in which each imprecise figure is the worst that is at least this possible. */
export function atPossibility(library: Library, level: number): Library {
  if (!(level >= 0 && level <= 1)) {
    throw inputError("invalid-constraint", `the possibility must be a number from 0 to 1, not ${level}`);
  }
  return { ...library, modules: library.modules.map((module) => moduleAt(module, level)) };
}
