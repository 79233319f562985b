import type { ReactNode } from "react";
import type { Operation, Solution } from "../api/solutions.js";
import { EditForm } from "./edit-form.js";
import { useEdit } from "./use-edit.js";

function namesOf(parts: readonly { name: string }[]): string[] {
  return parts.map(({ name }) => name);
}

function RegisterEdit({ solution, id }: { solution: Solution; id: string }): ReactNode {
  const edit = useEdit(solution);
  const registers = solution.binding?.registers ?? [];
  const held = registers.flatMap(({ name, lifetimes }) => lifetimes.map((lifetime) => ({ ...lifetime, name })));
  const result = held.find(({ producers }) => producers.some((producer) => producer.id === id));
  if (!result) return null;
  const { name: fromRegister, value } = result;
  return (
    <EditForm
      label="Register"
      verb="Store"
      initial={fromRegister}
      choices={namesOf(registers)}
      fresh="a new register"
      onSubmit={(register) => edit({ kind: "REBIND_VALUE", value, fromRegister, register })}
    />
  );
}

export function OperationEdits({ solution, operation }: { solution: Solution; operation: Operation }): ReactNode {
  const edit = useEdit(solution);
  const { id, kind, name, width, start, unit, module } = operation;
  const pinned = solution.pinnedOperations.some((pin) => pin.operation.id === id);
  const able = solution.library.modules.filter(({ operations }) => operations.includes(kind));
  const modules = [...new Set([module.name, ...namesOf(able)])];
  const units = solution.binding?.units.filter((each) => modules.includes(each.module.name)) ?? [];
  return (
    <>
      <span>
        <b>{id}</b> <span className="muted">{`${name && name !== id ? `(${name}) ` : ""}${width}-bit ${kind}`}</span>
      </span>
      <EditForm
        label="Step"
        verb="Move"
        initial={start}
        onSubmit={(step) => edit({ kind: "MOVE", operation: id, step: Number(step) })}
      />
      <button aria-pressed={pinned} onClick={() => edit({ kind: pinned ? "UNPIN" : "PIN", operation: id })}>
        Pin
      </button>
      {unit && (
        <EditForm
          label="Unit"
          verb="Rebind"
          initial={unit.name}
          choices={namesOf(units)}
          fresh="a new unit"
          onSubmit={(to) => edit({ kind: "REBIND_OPERATION", operation: id, unit: to })}
        />
      )}
      {unit && modules.length > 1 && (
        <EditForm
          label="Module"
          verb="Swap"
          initial={module.name}
          choices={modules}
          onSubmit={(to) => edit({ kind: "SWAP_MODULE", unit: unit.name, module: to })}
        />
      )}
      <RegisterEdit solution={solution} id={id} />
      {kind === "select" && <button onClick={() => edit({ kind: "BRANCH", operation: id })}>Branch</button>}
    </>
  );
}
