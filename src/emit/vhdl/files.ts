import type { GeneratedFile } from "../generated.js";
import { rendererOf } from "../render.js";
import type { DesignView } from "../view.js";
import { anyOf, bit, code, expression, literal, mode, rows, typeOf, vector } from "./syntax.js";

const PACKAGE_FUNCTION =
  /\b(sign_extend|zero_extend|is_equal|is_less|divided|index_of|shifted_left|shifted_right|either|only_if|may_be_high)(?=\()/g;

export const renderVhdl = rendererOf({
  language: "vhdl",
  extension: "vhd",
  commentMark: "--",
  filters: { anyOf, bit, code, expression, literal, mode, rows, typeOf, vector },
});

/** The design's files in compile order. */
export function vhdlFiles(view: DesignView): GeneratedFile[] {
  const { names } = view;
  const parts = view.parts.map((part) => renderVhdl(part, names[part], view));
  // The package holds only the functions that the other files call.
  const called = new Set(parts.flatMap(({ content }) => content.match(PACKAGE_FUNCTION) ?? []));
  return [renderVhdl("package", names.package, { names, called: [...called] }), ...parts];
}
