// From the text of a flag to its value.
import { InvalidArgumentError } from "commander";
import type { Source } from "../frontend/source.js";
import type { UnitLimit } from "../schedule/problem.js";
import { SIMULATORS, type SimulatorName } from "../verify/verification.js";
import { formatNumber } from "./output.js";

type Defines = NonNullable<Source["defines"]>;
type Lengths = NonNullable<Source["lengths"]>;

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text.trim())) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function nanoseconds(text: string): number {
  const megahertz = Number(/^([\d.]+)\s*MHz$/i.exec(text)?.[1]);
  if (megahertz > 0)
    throw new InvalidArgumentError(
      `Expected a time: the period of ${text} is ${formatNumber(1000 / megahertz, 4)} ns.`,
    );
  const value = Number(text.replace(/\s*ns$/i, ""));
  if (!(value > 0 && Number.isFinite(value)))
    throw new InvalidArgumentError("Expected a positive number of nanoseconds.");
  return value;
}

export function seconds(text: string): number {
  const value = Number(text.replace(/\s*s$/i, ""));
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("Expected a positive number of seconds.");
  return value;
}

export function degree(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!(value >= 0 && value <= 1)) throw new InvalidArgumentError("Expected a number from 0 to 1.");
  return value;
}

export function interval(text: string): number | "min" {
  if (text === "min") return text;
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number or min.");
  return Number(text);
}

export function unitLimits(text: string, earlier: readonly UnitLimit[] = []): UnitLimit[] {
  const limits = text.split(",").map((entry) => {
    const match = /^\s*([^=\s]+)\s*=\s*(\d{1,9})\s*$/.exec(entry);
    if (!match) throw new InvalidArgumentError(`Expected NAME=COUNT, such as mul=2, not '${entry}'.`);
    return { name: match[1], limit: Number(match[2]) };
  });
  return [...earlier, ...limits];
}

export function defines(text: string, earlier: Defines = []): Defines {
  const match = /^([a-z_]\w*(?:\([^=]*\))?)(=.*)?$/is.exec(text);
  if (!match) throw new InvalidArgumentError("Expected NAME or NAME=VALUE, such as TAPS=8.");
  return [...earlier, { name: match[1], value: match.at(2)?.slice(1) ?? "1" }];
}

export function lengths(text: string, earlier: Lengths = []): Lengths {
  const given = text.split(",").map((entry) => {
    const match = /^\s*([^=\s]+)\s*=\s*(\d{1,15})\s*$/.exec(entry);
    if (!match) throw new InvalidArgumentError(`Expected NAME=COUNT, such as data=64, not '${entry}'.`);
    return { name: match[1], length: Number(match[2]) };
  });
  return [...earlier, ...given];
}

export function simulators(text: string): SimulatorName[] {
  return text.split(",").map((entry) => {
    const name = SIMULATORS.find((known) => known === entry.trim().toLowerCase());
    if (name === undefined) throw new InvalidArgumentError(`Expected ${SIMULATORS.join(" or ")}, not '${entry}'.`);
    return name;
  });
}

export function generics(text: string, earlier: Defines = []): Defines {
  const match = /^([a-z]\w*)=(.+)$/is.exec(text);
  if (!match) throw new InvalidArgumentError("Expected NAME=VALUE, such as WIDTH=8.");
  return [...earlier, { name: match[1], value: match[2] }];
}

export function folders(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
}

export function metricValues(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const entries = text.split(",").map((entry): [string, number] => {
    const match = /^\s*([^=\s]+)\s*=\s*(\S+)\s*$/.exec(entry);
    if (!match || Number.isNaN(Number(match[2])))
      throw new InvalidArgumentError(`Expected METRIC=NUMBER, such as area=50000, not '${entry}'.`);
    return [match[1], Number(match[2])];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}
