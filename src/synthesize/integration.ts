// Checks the options that fit a design into a larger circuit, and applies them to its netlist.
import { Scope } from "../emit/scope.js";
import { withControlRegister } from "../rtl/control-register.js";
import {
  DEFAULT_INTEGRATION,
  INTERFACES,
  type Integration,
  RESET_POLARITIES,
  RESET_STYLES,
  STATE_ENCODINGS,
} from "../rtl/integration.js";
import { type Netlist, hasSeveralActiveStates } from "../rtl/netlist.js";
import { type Diagnostic, diagnostic, inputError } from "../support/errors.js";
import type { SynthesisOptions } from "./options.js";

function checkEntity(entity: string): void {
  const legal = new Scope().claim(entity, "top");
  if (legal === entity) return;
  throw inputError("invalid-entity", `'${entity}' is reserved or not a name in both VHDL and Verilog; try '${legal}'`);
}

/** The options with their defaults filled in. */
export function requestedIntegration(options: SynthesisOptions): Integration {
  function choice<Key extends keyof Integration>(key: Key, known: readonly Integration[Key][]): Integration[Key] {
    const given: Partial<Integration> = options;
    const value = given[key] ?? DEFAULT_INTEGRATION[key];
    if (known.includes(value)) return value;
    throw inputError("invalid-option", `${key} must be one of ${known.join(", ")}, not '${String(value)}'`);
  }

  if (options.entity !== undefined) checkEntity(options.entity);
  if (options.holdInputs && options.ii !== undefined) {
    throw inputError(
      "cannot-overlap",
      "calls cannot overlap when the caller holds the inputs, because the next call needs the same ports. " +
        "Leave out either the ii or the held inputs",
    );
  }
  return {
    resetPolarity: choice("resetPolarity", RESET_POLARITIES),
    resetStyle: choice("resetStyle", RESET_STYLES),
    stateEncoding: choice("stateEncoding", STATE_ENCODINGS),
    clockEnable: choice("clockEnable", [false, true]),
    decodedControl: choice("decodedControl", [false, true]),
    holdInputs: choice("holdInputs", [false, true]),
    interface: choice("interface", INTERFACES),
  };
}

/** Records what will be built, and says where that differs from the request. */
export function integrate(
  netlist: Netlist,
  requested: Integration,
  name = netlist.name,
): { netlist: Netlist; notes: Diagnostic[] } {
  const asked = requested.stateEncoding;
  const stateEncoding = hasSeveralActiveStates(netlist.controller) ? "one-hot" : asked;
  const message = `a pipeline is in several states at once, so its controller is one-hot, not ${asked}`;
  return {
    netlist: {
      ...(requested.decodedControl ? netlist : withControlRegister(netlist)),
      name,
      integration: { ...requested, stateEncoding },
    },
    notes: asked === "auto" || asked === stateEncoding ? [] : [diagnostic("encoding-changed", message)],
  };
}
