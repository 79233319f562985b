import { makeVar } from "@apollo/client";

export interface Place {
  readonly file: string;
  readonly line: number | null;
}

/** Where the editor should go: the place of the selected operation, or of a problem that was clicked. */
export const soughtPlace = makeVar<Place | null>(null);
