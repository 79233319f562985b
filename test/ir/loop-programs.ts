// Random structured programs of loops, branches, jumps and calls, built directly as IR.
import type { Behavior, Block, Exit, Node, OperationKind, Variable, Write } from "../../src/ir/behavior.js";
import { BIT, type IntType, unsignedType, wrap } from "../../src/ir/types.js";
import { range } from "../../src/support/collections.js";
import { Random } from "../../src/support/random.js";

export interface Features {
  /** Branches and early exits that depend on the input. */
  data?: boolean;
  jumps?: boolean;
  calls?: "shared" | "inlined";
}

type Expression = (block: Draft) => number;
/** Given the block to go on with, builds itself and gives its first block. */
type Statement = (next: number) => number;

class Draft {
  nodes: Node[] = [];
  writes: Write[] = [];
  exit: Exit = { kind: "return" };
  add = (node: Node) => this.nodes.push(node) - 1;
}

const WIDE = { width: 24, signed: true };
const ADDRESS = unsignedType(6);
const constant =
  (value: number, type: IntType = WIDE): Expression =>
  (block) =>
    block.add({ kind: "const", value: wrap(BigInt(value), type), type, args: [] });
const apply =
  (kind: OperationKind | "concat", type: IntType, ...args: Expression[]): Expression =>
  (block) =>
    block.add({ kind, type, args: args.map((arg) => arg(block)) });
const slice =
  (value: Expression, offset: number, type: IntType): Expression =>
  (block) =>
    block.add({ kind: "slice", offset, type, args: [value(block)] });

class Generator {
  variables: Variable[] = [{ name: "x", type: unsignedType(16), initial: 0n }];
  blocks = [new Draft(), new Draft()];
  /** What is left to do once every call has been built. */
  finishers: (() => void)[] = [];
  functions: Statement[] = [];

  constructor(
    readonly random: Random,
    readonly features: Features,
  ) {}

  variable(type: IntType, more = {}) {
    return this.variables.push({ name: "v", type, initial: 0n, ...more }) - 1;
  }

  read =
    (variable: number): Expression =>
    (block) =>
      block.add({ kind: "read", variable, type: this.variables[variable].type, args: [] });

  fill(at: number, writes: [number, Expression][], next: number, condition?: Expression, other = next) {
    const block = (this.blocks[at] = new Draft());
    block.writes = writes.map(([variable, value]) => ({ variable, value: value(block) }));
    block.exit = condition
      ? { kind: "branch", condition: condition(block), whenTrue: next, whenFalse: other }
      : { kind: "jump", target: next };
    return at;
  }

  reserve = () => this.blocks.push(new Draft()) - 1;
  block = (writes: [number, Expression][], next: number, condition?: Expression, other?: number) =>
    this.fill(this.reserve(), writes, next, condition, other);

  number = (most: number) => constant(this.random.below(2 * most) - most / 2);

  term(scope: number[], most: number): Expression {
    const { random } = this;
    if (scope.length === 0 || random.chance(0.5)) return this.number(most);
    const [a, b, number] = [this.read(random.pick(scope)), this.read(random.pick(scope)), this.number(6)];
    const narrow = { width: 2 + random.below(6), signed: random.chance(0.5) };
    const count = constant(random.below(3), ADDRESS);
    return random.pick([
      a,
      apply("add", WIDE, a, number),
      apply("sub", narrow, a, b),
      apply("mul", WIDE, a, random.pick([number, b])),
      apply(random.pick(["and", "xor"]), WIDE, a, constant(random.pick([1, 6, 7]))),
      apply(random.pick(["shl", "shr"]), WIDE, a, count),
      apply(random.pick(["neg", "not"]), narrow, a),
      apply("concat", WIDE, slice(a, 0, narrow), slice(b, 0, unsignedType(2))),
      apply("select", WIDE, apply("lt", BIT, a, number), a, b),
      slice(a, random.below(3), narrow),
    ]);
  }

  comparison = (a: Expression, b: Expression) =>
    apply(this.random.pick(["lt", "le", "gt", "ge", "ne", "ne", "eq"]), BIT, a, b);

  condition(scope: number[]) {
    if (this.features.data && this.random.chance(0.6)) return slice(this.read(0), this.random.below(16), BIT);
    return this.comparison(this.term(scope, 20), this.term(scope, 20));
  }

  loop(scope: number[], depth: number): Statement {
    const { random } = this;
    const counter = this.variable({ width: random.pick([3, 5, 6, 8, 9]), signed: random.chance(0.5) });
    const [first, limit] = [this.term(scope, 10), this.term(scope, 40)];
    const step = random.chance(0.5) ? constant(random.pick([1, -1])) : this.term(scope, random.pick([4, 100]));
    const stepped = apply(random.chance(0.9) ? "add" : "xor", WIDE, this.read(counter), step);
    const below = apply(random.pick(["lt", "le", "ne"]), BIT, this.read(counter), limit);
    const test = random.chance(0.6) ? below : this.comparison(this.read(counter), limit);
    const inner = [...scope, counter];
    const body = this.statements(inner, depth - 1);
    const leaving = random.chance(0.3) ? this.condition(inner) : undefined;
    const jumping = this.features.jumps && random.chance(0.5) ? this.condition(scope) : undefined;
    const testsFirst = random.chance(0.5);
    return (next) => {
      const header = this.reserve();
      const latch = this.block([[counter, stepped]], header);
      const start = body(this.block([], leaving ? next : latch, leaving, latch));
      this.fill(header, [], start, test, next);
      const entry = testsFirst ? header : start;
      return this.block([[counter, first]], jumping ? latch : entry, jumping, entry);
    };
  }

  statements(scope: number[], depth: number): Statement {
    const { random, functions } = this;
    const list = range(depth < 0 ? 0 : random.below(3)).map((): Statement => {
      if (functions.length > 0 && random.chance(0.5)) return random.pick(functions);
      if (random.chance(0.6)) return this.loop(scope, depth);
      if (scope.length > 0 && random.chance(0.2)) {
        const changed = random.pick(scope);
        const value = apply("add", WIDE, this.read(changed), this.number(4));
        return (next) => this.block([[changed, value]], next);
      }
      const [condition, then] = [this.condition(scope), this.statements(scope, depth - 1)];
      return (next) => this.block([], this.block([], then(next)), condition, next);
    });
    return (next) => list.reduceRight((after, statement) => statement(after), next);
  }

  /** Each call passes an argument of its own. Built once, the body ends in a tree of branches on the address's bits. */
  addFunction(body: Statement, parameter: number) {
    const address = this.variable(ADDRESS, { isReturnAddress: this.features.calls === "shared" || undefined });
    const sites: number[] = [];
    let entry: number | undefined;
    const dispatch = (targets: number[], bit: number): number => {
      if (targets.length === 1) return targets[0];
      const [even, odd] = [0, 1].map((parity) => targets.filter((_, at) => at % 2 === parity));
      return this.block([], dispatch(odd, bit + 1), slice(this.read(address), bit, BIT), dispatch(even, bit + 1));
    };
    let calls = 0;
    const call = (argument: number) => (next: number) => {
      const passed: [number, Expression] = [parameter, constant(argument)];
      if (this.features.calls === "inlined") return this.block([passed], body(this.block([], next)));
      if (entry === undefined) {
        const end = this.reserve();
        this.finishers.push(() => this.fill(end, [], dispatch(sites, 0)));
        entry = body(end);
      }
      sites.push(next);
      return this.block([passed, [address, constant(calls++)]], entry);
    };
    this.functions.push(call(3), call(8));
  }

  finish(main: Statement): Behavior {
    this.fill(0, [], main(1));
    for (const finisher of this.finishers) finisher();
    // The branches on an address take no time, so that a shared program takes as long as its inlined twin.
    const isReturn = ({ nodes }: Draft) =>
      nodes.some((node) => node.kind === "read" && this.variables[node.variable].isReturnAddress);
    const blocks = this.blocks.map((block): Block => {
      const { nodes, writes, exit } = block;
      return { name: isReturn(block) ? "return" : "block", nodes, writes, exit };
    });
    const inputs = [{ name: "x", type: this.variables[0].type, variable: 0 }];
    return { name: "loops", inputs, outputs: [], variables: this.variables, memories: [], blocks };
  }
}

export function loopProgram(seed: number, features: Features) {
  const generator = new Generator(new Random(seed), features);
  for (let count = features.calls ? 3 : 0; count > 0; count--) {
    const parameter = generator.variable(WIDE);
    generator.addFunction(generator.statements([parameter], 1), parameter);
  }
  const parts = [generator.loop([], 1), generator.statements([], features.calls ? 1 : 2)];
  return generator.finish((next) => parts[0](parts[1](next)));
}

/** Each of `depth` functions calls the next twice, with a branch on data in the last if `data` is set. */
export function callTree(depth: number, data: boolean) {
  const generator = new Generator(new Random(1), { calls: "shared" });
  const bit = slice(generator.read(0), 0, BIT);
  let body: Statement = (next) => generator.block([], generator.block([], next), data ? bit : undefined, next);
  for (let level = 0; level < depth; level++) {
    generator.addFunction(body, generator.variable(WIDE));
    const [first, second] = generator.functions.slice(-2);
    body = (next) => first(second(next));
  }
  return generator.finish(body);
}
