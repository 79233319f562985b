import { type Edit, EDIT_SOLUTION } from "../api/edits.js";
import { mutate } from "../jobs/actions.js";
import { useSubmit } from "../jobs/use-submit.js";
import { withoutTypeNames } from "../options/formats.js";

/** Gives a function that applies an edit to a solution, and opens the result or shows the conflict. */
export function useEdit({ id }: { readonly id: string }): (edit: Edit) => void {
  const submit = useSubmit();
  return (edit) =>
    submit(async ({ run }) => run((await mutate(EDIT_SOLUTION, { id, edit: withoutTypeNames(edit) })).editSolution));
}
