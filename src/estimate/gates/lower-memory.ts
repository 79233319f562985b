// Memories as the emitter writes them and Yosys maps them.
import type { MemoryBlock } from "../../rtl/netlist.js";
import { range } from "../../support/collections.js";
import type { Circuit } from "./circuit.js";
import { HIGH, LOW, type Literal, type Word, not } from "./graph.js";
import type { Signals } from "./signals.js";
import { constantWord } from "./words.js";

/** From these sizes on, Yosys finds a block RAM of an iCE40 cheaper than logic. */
const FEWEST_BLOCK_BITS = { ram: 65, rom: 1025 };

class MemoryLowering {
  private readonly size: number;
  private readonly width: number;

  constructor(
    private readonly circuit: Circuit,
    private readonly component: number,
    private readonly signals: Signals,
    private readonly block: MemoryBlock,
  ) {
    this.size = block.memory.size;
    this.width = block.memory.type.width;
  }

  private get address(): Word {
    return this.signals.wire(this.block.address);
  }

  private get data(): Word {
    const { write } = this.block;
    return write ? this.signals.wire(write.data) : constantWord(0n, this.width);
  }

  private get reading(): Literal {
    const enable = this.block.read?.enable ?? null;
    return enable === null ? LOW : this.signals.net(enable)[0];
  }

  private get inRange(): Literal {
    const { address, size } = this;
    if (size === 2 ** address.length) return HIGH;
    return this.circuit.words.less(address, constantWord(BigInt(size), address.length), false);
  }

  private get storing(): Literal {
    const { write } = this.block;
    if (!write) return LOW;
    const wanted = [...this.signals.net(write.enable), ...this.signals.wire(write.condition)];
    return this.circuit.graph.allOf([...wanted, this.inRange]);
  }

  table(address = this.address): Word {
    const { initial } = this.block.memory;
    const rows = range(Math.max(1, initial.length)).map((at) => constantWord(initial[at] ?? 0n, this.width));
    return this.circuit.within(this.component, "table", () => this.circuit.words.lookUp(address, rows));
  }

  registers(): () => Word {
    const { circuit, component, width, block } = this;
    const { graph, words } = circuit;
    const held = range(this.size).map((at) =>
      circuit.register(component, width, constantWord(block.memory.initial[at] ?? 0n, width), () => ({
        input: this.data,
        enable: circuit.within(component, "addressing", () =>
          graph.and(this.storing, words.equal(this.address, constantWord(BigInt(at), block.address.length))),
        ),
      })),
    );
    return () => circuit.within(component, "readout", () => words.lookUp(this.address, held));
  }

  rom(): Word {
    if (this.isBlock("rom")) return this.outside(() => [...this.address, this.reading]);
    return this.circuit.register(this.component, this.width, null, () => ({
      input: this.table(),
      enable: this.reading,
    }));
  }

  /** A counter sweeps the RAM after reset. The words themselves are all alike, so they are counted and not built. */
  ram(): { word: Word; sweeping: Literal } {
    const { circuit, component, size, width } = this;
    const { graph, words } = circuit;
    const zero = constantWord(0n, this.block.address.length);
    const isLast = (count: Word): Literal => words.equal(count, constantWord(BigInt(size - 1), zero.length));
    const swept = circuit.register(component, zero.length, zero, (count) => ({
      input: circuit.within(component, "adder", () => words.add(count, zero, HIGH)),
      enable: not(isLast(count)),
    }));
    const [sweeping] = circuit.register(component, 1, [HIGH], ([held]) => ({
      input: [graph.and(held, not(isLast(swept)))],
    }));
    if (!this.isBlock("ram")) circuit.bulk.push({ component, feature: "ramBit", amount: (size + 1) * width });
    const word = this.outside(() => [
      ...circuit.within(component, "twoWay", () =>
        words.select(sweeping, [...swept, ...this.table(swept)], [...this.address, ...this.data]),
      ),
      graph.or(sweeping, this.storing),
      graph.allOf([not(sweeping), not(this.storing), this.reading]),
    ]);
    return { word, sweeping };
  }

  external(): Word {
    const { graph, reset } = this.circuit;
    return this.outside(() => {
      const busy = graph.or(this.storing, graph.and(this.reading, this.inRange));
      return [...this.address, ...this.data, graph.and(not(reset), busy), graph.and(not(reset), this.storing)];
    });
  }

  /** Gives 0 after an address past the end. */
  guarded(word: Word): () => Word {
    const { circuit, component } = this;
    const [valid] = circuit.register(component, 1, null, () => ({ input: [this.inRange], enable: this.reading }));
    return () => circuit.within(component, "twoWay", () => word.map((bit) => circuit.graph.and(bit, valid)));
  }

  private isBlock(style: keyof typeof FEWEST_BLOCK_BITS): boolean {
    return this.circuit.graph.fabric === "lut4" && this.size * this.width >= FEWEST_BLOCK_BITS[style];
  }

  /** The word that comes from a memory which is not made of gates. */
  private outside(pins: () => Word): Word {
    const { circuit, component } = this;
    const word = circuit.port(this.width);
    circuit.later(component, () => {
      const macro = { component, pins: pins(), word };
      circuit.macros.push(macro);
      circuit.roots.push(...macro.pins);
    });
    return word;
  }
}

/** Returns the bit that is high while the memory is being restored. */
export function lowerMemory(circuit: Circuit, component: number, signals: Signals, block: MemoryBlock): Literal {
  const memory = new MemoryLowering(circuit, component, signals, block);
  const gives = (word: Word | (() => Word), restoring = LOW): Literal => {
    if (block.read) signals.define(block.read.output, word);
    return restoring;
  };
  switch (block.style) {
    case "table":
      return gives(() => memory.table());
    case "registers":
      return gives(memory.registers());
    case "rom":
      return gives(memory.rom());
    case "external":
      return gives(memory.guarded(memory.external()));
    case "ram": {
      const { word, sweeping } = memory.ram();
      return gives(memory.guarded(word), sweeping);
    }
  }
}
