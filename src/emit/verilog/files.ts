import type { GeneratedFile } from "../generated.js";
import { rendererOf } from "../render.js";
import type { DesignView } from "../view.js";
import { anyOf, code, expression, literal, mode, procedural, rows, sized, unknown, vector } from "./syntax.js";

export const renderVerilog = rendererOf({
  language: "verilog",
  extension: "v",
  commentMark: "//",
  filters: { anyOf, code, expression, literal, mode, procedural, rows, sized, unknown, vector },
});

export function verilogFiles(view: DesignView): GeneratedFile[] {
  return view.parts.map((part) => renderVerilog(part, view.names[part], view));
}
