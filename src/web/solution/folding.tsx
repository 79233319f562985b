import { type ReactNode, useMemo } from "react";
import type { Fold } from "../../draw/views.js";
import { groupBy, obtain } from "../../support/collections.js";
import type { Solution } from "../api/solutions.js";
import { useParameter, useSetParameters } from "../shell/address.js";
import { Menu } from "../shell/menu.js";
import { type FunctionLines, functionsIn } from "./functions.js";

interface Section extends Fold {
  /** How many loops lie around it. */
  readonly depth: number;
}

/** Outer loops come first, since the first fold that holds a step takes it. */
function loopsOf({ schedule }: Solution): Section[] {
  const loops = schedule.loops.map(({ title, depth, blocks }, at) => ({
    id: `loop${at + 1}`,
    title,
    depth,
    blocks: blocks.map(({ index }) => index),
  }));
  return loops.sort((a, b) => Math.min(...a.blocks) - Math.min(...b.blocks) || a.depth - b.depth);
}

function functionsOf({ design, schedule }: Solution): Section[] {
  const files = [{ name: design.file, content: design.source }, ...design.sources, ...design.includes];
  const parsed = new Map<string, FunctionLines[]>();
  const linesOf = (file: string): FunctionLines[] =>
    obtain(parsed, file, () => functionsIn(files.find(({ name }) => name === file)?.content ?? "", design.language));
  const groups = groupBy(
    schedule.operations,
    ({ location }) =>
      location &&
      linesOf(location.file).find(({ first, last }) => location.line >= first && location.line <= last)?.name,
  );
  const functions = [...groups].flatMap(([name, own]) =>
    name ? [{ id: `${name}()`, title: `${name}()`, depth: 0, operations: own.map(({ id }) => id) }] : [],
  );
  return functions.filter(({ id }) => id !== `${design.top}()`);
}

const known = new WeakMap<Solution, Section[]>();

function sectionsOf(solution: Solution): Section[] {
  const sections = known.get(solution) ?? [...loopsOf(solution), ...functionsOf(solution)];
  known.set(solution, sections);
  return sections;
}

export interface Folding {
  readonly folds: readonly Fold[];
  /** The address's parameter, were only these folds to stay. */
  keeping(isKept: (fold: Fold) => boolean): { fold: string };
}

export function useFolding(solution: Solution): Folding {
  const asked = useParameter("fold");
  const folds = useMemo(
    () => (asked ? sectionsOf(solution).filter(({ id }) => asked.split(",").includes(id)) : []),
    [solution, asked],
  );
  return {
    folds,
    keeping: (isKept) => ({
      fold: folds
        .filter(isKept)
        .map(({ id }) => id)
        .join(),
    }),
  };
}

function FoldChoices({ solution }: { solution: Solution }): ReactNode {
  const [sections, { folds }, setParameters] = [sectionsOf(solution), useFolding(solution), useSetParameters()];
  const foldWhere = (isFolded: (section: Section) => boolean): void =>
    setParameters({
      fold: sections
        .filter(isFolded)
        .map(({ id }) => id)
        .join(),
    });
  if (sections.length === 0) return <p className="muted">This design has no loops, and calls no function.</p>;
  return (
    <>
      <div className="group">
        <button onClick={() => foldWhere(() => true)}>Fold all</button>
        <button onClick={() => foldWhere(() => false)}>Unfold all</button>
      </div>
      {sections.map((section) => (
        <label key={section.id} className="group" style={{ marginLeft: 16 * section.depth }}>
          <input
            type="checkbox"
            checked={folds.includes(section)}
            onChange={() => foldWhere((each) => folds.includes(each) !== (each === section))}
          />
          {section.title}
        </label>
      ))}
    </>
  );
}

export function FoldMenu({ solution }: { solution: Solution }): ReactNode {
  const { length } = useFolding(solution).folds;
  return (
    <Menu title={length > 0 ? `Fold: ${length}` : "Fold…"} pressed={length > 0}>
      <FoldChoices solution={solution} />
    </Menu>
  );
}
