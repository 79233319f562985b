// The netlist arranged for writing, with every decision that does not depend on the language already taken.
import type { Integration } from "../rtl/integration.js";
import { type Netlist, integrationOf } from "../rtl/netlist.js";
import { streamOf } from "../rtl/stream.js";
import { type Clocking, clockingOf, controlPortsOf } from "./control-ports.js";
import { type ControllerView, controllerView } from "./controller-view.js";
import { type DatapathView, datapathView } from "./datapath-view.js";
import type { HdlPort } from "./generated.js";
import { type Part, hdlPorts, partNames } from "./names.js";
import { type EntityPort, controlSignal, vectorSignal } from "./signal.js";
import { type StreamView, streamView } from "./stream-view.js";

export interface DesignView extends DatapathView, ControllerView {
  readonly names: Readonly<Record<Part, string>>;
  /** Those that need a file, in compile order. */
  readonly parts: readonly Part[];
  readonly ports: readonly HdlPort[];
  readonly controlPorts: readonly EntityPort[];
  readonly integration: Integration;
  readonly clocking: Clocking;
  readonly stream: StreamView | null;
}

export function designView(netlist: Netlist): DesignView {
  const controls = new Set(netlist.controller.signals);
  const nets = netlist.nets.map((net, id) => ({
    ...net,
    ...(controls.has(id) ? controlSignal : vectorSignal)(net.name, net.width),
  }));
  const ports = hdlPorts(netlist);
  const parts: Part[] = [];
  if (netlist.registers.length + netlist.units.length > 0) parts.push("units");
  if (netlist.memories.length > 0) parts.push("memories");
  parts.push("datapath", "controller", "top");
  const stream = streamOf(netlist);
  if (stream) parts.push("stream");
  const integration = integrationOf(netlist);
  return {
    names: partNames(netlist.name),
    parts,
    ports,
    controlPorts: controlPortsOf(integration),
    integration,
    clocking: clockingOf(integration),
    stream: stream && streamView(stream, ports, integration),
    ...datapathView(netlist, ports, nets),
    ...controllerView(netlist, nets),
  };
}
