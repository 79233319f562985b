// Notes on objects whose use in hardware is likely not what their author expects.
import type { Program } from "../../ir/program.js";
import { isReference } from "../../ir/shape.js";
import { groupBy } from "../../support/collections.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import type { PointsTo } from "../analysis/points-to.js";
import { outlineOf } from "./copier.js";
import { isPort } from "./storage.js";

export function globalNotes({ objects }: Program, pointers: PointsTo): Diagnostic[] {
  const [read, written] = [pointers.read, pointers.written].map(
    (parts) => new Set([...parts].map(({ object }) => object)),
  );
  return objects.flatMap(({ name, role, isConst, image, location, unreachedWriter: writer }, object) => {
    if (writer && !isConst && read.has(object) && !written.has(object)) {
      const message = `'${name}' is written only in '${writer.name}', which is not part of the hardware, so the hardware sees its initial value; give it an initialiser, or make it a parameter`;
      return [diagnostic("unreached-write", message, writer.location)];
    }
    if (role === "global" && !isConst && !image?.length && read.has(object) && !written.has(object))
      return [
        diagnostic(
          "unwritten-global",
          `nothing writes '${name}', so it is always 0, and a global is no input; make it a parameter`,
          location,
        ),
      ];
    if (role !== "global" || read.has(object) || !written.has(object)) return [];
    const message = `'${name}' is written and never read, and a global is no output; return it, or write it through a pointer parameter`;
    return [diagnostic("unread-global", message, location)];
  });
}

export function pointerPortNotes({ objects }: Program, { written }: PointsTo): Diagnostic[] {
  return [...written].flatMap(({ name, shape, object }) => {
    const message = `the pointer '${name}' has no port: it stays inside, is null after reset, and keeps its value between calls`;
    const isInside = isPort(objects[object]) && isReference(shape);
    return isInside ? [diagnostic("pointer-without-port", message, objects[object].location)] : [];
  });
}

/** A scalar port is sampled once and driven once in a call, so one read and one write of it lose nothing. */
export function volatileNotes({ functions, objects }: Program, pointers: PointsTo): Diagnostic[] {
  const accesses = functions.flatMap(({ blocks }, index) => {
    const { loops, tangled } = outlineOf(blocks);
    return blocks.flatMap((block, at) =>
      block.nodes.flatMap((node) => {
        if ((node.kind !== "fetch" && node.kind !== "put") || !node.isVolatile) return [];
        const repeats = index > 0 || tangled.size > 0 || [...loops.values()].some((loop) => loop.blocks.has(at));
        return [...pointers.accessed(pointers.of(block).targets[node.args[0]], node.shape).keys()].map((part) => ({
          part,
          node,
          repeats,
        }));
      }),
    );
  });
  const notes = [...groupBy(accesses, ({ part }) => part.object)].flatMap(([object, all]) => {
    const { name } = objects[object];
    const note = (message: string, { node } = all[0]): Diagnostic[] => [
      diagnostic("merged-volatile", message, node.location),
    ];
    if (!isPort(objects[object]))
      return note(
        `volatile '${name}' is ordinary storage, which nothing outside can see or change, so its accesses may be merged`,
      );
    if (all.some(({ part }) => part.isInArray))
      return note(`volatile has no effect on the array '${name}', whose accesses may be merged or dropped`);
    const merged = all.find(
      (access, at) =>
        access.repeats ||
        all.slice(0, at).some(({ part, node }) => part === access.part && node.kind === access.node.kind),
    );
    return merged
      ? note(
          `the accesses of volatile '${name}' may be merged: a call reads the port once as it begins, and shows only the last value written`,
          merged,
        )
      : [];
  });
  // One access through a pointer may reach many objects.
  return [...groupBy(notes, ({ file, line, column }) => `${file}:${line}:${column}`).values()].map(([first]) => first);
}
