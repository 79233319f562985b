import type { Memory, Variable } from "../ir/behavior.js";
import { type IntType, sameType, wrap } from "../ir/types.js";

export function retypeVariable(variable: Variable, type: IntType): Variable {
  return { ...variable, type, initial: wrap(variable.initial, type) };
}

/** The words of an external memory are its owner's, and keep their type. */
export function retypeMemory(memory: Memory, type: IntType): Memory {
  return memory.external || sameType(memory.type, type)
    ? memory
    : { ...memory, type, initial: memory.initial.map((word) => wrap(word, type)) };
}
