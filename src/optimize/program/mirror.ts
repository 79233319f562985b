// The ports of a struct are its members, however the code sees it. So one that is seen as bytes is copied in as the call
// begins, and out as it ends.
import { constant, type Value } from "../../ir/builder.js";
import { POINTER, type Program, type ProgramBlock, type ProgramNode, type ProgramObject } from "../../ir/program.js";
import type { ProgramBuilder } from "../../ir/program-builder.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import type { PointsTo } from "../analysis/points-to.js";
import { Copier, copyFunctions } from "./copier.js";
import { Mover } from "./mover.js";
import { isPort } from "./storage.js";

export interface Mirror {
  readonly port: number;
  readonly copy: number;
  readonly isLoaded: boolean;
  readonly isSaved: boolean;
}

/** Gives the copies, which are added to `objects`, with the notes on them. */
export function chooseMirrors(
  program: Program,
  { parts, written }: PointsTo,
): { mirrors: Mirror[]; objects: ProgramObject[]; notes: Diagnostic[] } {
  const objects = [...program.objects];
  const notes: Diagnostic[] = [];
  const mirrors = program.objects.flatMap((object, port): Mirror[] => {
    const stored = isPort(object) ? parts.storedIn(parts.root(port)) : [];
    if (!stored.some((part) => part.shape.kind === "struct")) return [];
    const { name, shape, role, location } = object;
    const isSaved =
      (role === "pointee" || port === program.result) && !object.isConst && stored.some((part) => written.has(part));
    if (role === "pointee") {
      const message = `'${name}' is also seen as bytes, so all of it is copied in as a call begins${isSaved ? ", and out as it ends" : ""}`;
      notes.push(diagnostic("copied-port", message, location));
    }
    return [
      {
        port,
        copy: objects.push({ name: `${name}_copy`, shape, role: "temporary", location }) - 1,
        isLoaded: port !== program.result,
        isSaved,
      },
    ];
  });
  return { mirrors, objects, notes };
}

class Redirector extends Copier {
  constructor(
    builder: ProgramBuilder,
    blocks: readonly ProgramBlock[],
    private readonly isTop: boolean,
    private readonly mirrors: readonly Mirror[],
    private readonly objects: readonly ProgramObject[],
  ) {
    super(builder, blocks);
  }

  override copy(): void {
    for (const { port, copy, isLoaded } of this.mirrors) if (isLoaded && this.isTop) this.move(copy, port);
    super.copy();
  }

  protected override node(node: ProgramNode, operands: readonly Value[], block: ProgramBlock): Value {
    const mirror = node.kind === "address" ? this.mirrors.find(({ port }) => port === node.object) : undefined;
    return mirror ? this.addressOf(mirror.copy) : super.node(node, operands, block);
  }

  protected override stop(kind: "return" | "halt"): void {
    for (const { port, copy, isSaved } of this.mirrors)
      if (isSaved && (this.isTop || kind === "halt")) this.move(port, copy);
    super.stop(kind);
  }

  private addressOf(object: number): Value {
    return this.builder.emit({ kind: "address", object }, [], POINTER);
  }

  private move(to: number, from: number): void {
    const { shape, location } = this.objects[to];
    this.builder.location = location;
    new Mover(this.builder).copy(
      shape,
      this.addressOf(to),
      this.addressOf(from),
      constant(BigInt(shape.size), POINTER),
      false,
    );
  }
}

export function mirrorPorts(program: Program, mirrors: readonly Mirror[], objects: readonly ProgramObject[]): Program {
  return {
    ...copyFunctions(
      program,
      (builder, { blocks }, index) => new Redirector(builder, blocks, index === 0, mirrors, objects),
    ),
    objects,
  };
}
