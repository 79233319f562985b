import { type ReactNode, useEffect, useRef } from "react";
import { messageOf } from "../api/client.js";
import type { PageInfo } from "../api/jobs.js";
import { figure } from "../format.js";
import { type Column, Table } from "../shell/table.js";
import type { List } from "./use-list.js";

const TYPING_MS = 200;

export function SearchField({ list, label }: { list: List; label: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number>(undefined);
  const search = list.get("search") ?? "";
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = search;
  }, [search]);
  useEffect(() => () => clearTimeout(timer.current), []);
  function type(text: string): void {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => list.set({ search: text }), TYPING_MS);
  }
  return (
    <input
      ref={input}
      type="search"
      aria-label={label}
      placeholder={label}
      onChange={({ target }) => type(target.value)}
    />
  );
}

interface ChoiceProps {
  readonly list: List;
  readonly name: string;
  readonly label: string;
  /** By the parameter's value. The first is the default. */
  readonly choices: Readonly<Record<string, { readonly title: string }>>;
}

export function chosen<Choice>(list: List, name: string, choices: Readonly<Record<string, Choice>>): Choice {
  const entries = Object.entries(choices);
  return (entries.find(([key]) => key === list.get(name)) ?? entries[0])[1];
}

export function ListChoice({ list, name, label, choices }: ChoiceProps): ReactNode {
  return (
    <label className="group">
      {label}
      <select
        value={list.get(name) ?? Object.keys(choices)[0]}
        onChange={({ target }) => list.set({ [name]: target.value })}
      >
        {Object.entries(choices).map(([key, { title }]) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}

interface Props<Row> {
  readonly title: string;
  readonly list: List;
  readonly connection?: { readonly totalCount: number; readonly pageInfo: PageInfo; readonly nodes: readonly Row[] };
  readonly error?: unknown;
  readonly columns: readonly (Column<Row> | false)[];
  /** Its search field and filters. */
  readonly children?: ReactNode;
}

export function PagedList<Row extends { id: string }>({
  title,
  list,
  connection,
  error,
  columns,
  children,
}: Props<Row>): ReactNode {
  const { hasPreviousPage, hasNextPage, startCursor = null, endCursor = null } = connection?.pageInfo ?? {};
  const isMoved = Boolean(list.page.after ?? list.page.before);
  return (
    <section className="list" aria-label={title}>
      <div className="group">
        <h2>
          {title} <span className="muted">{connection && figure(connection.totalCount)}</span>
        </h2>
        {children}
        {list.get("label") && (
          <button className="label" aria-pressed title="Show all again" onClick={() => list.set({ label: null })}>
            Label: {list.get("label")} ×
          </button>
        )}
      </div>
      {error != null && <p className="bad">{messageOf(error)}</p>}
      {connection && <Table title={title} untitled rows={connection.nodes} keyOf={({ id }) => id} columns={columns} />}
      {(hasNextPage || isMoved) && (
        <div className="group">
          <button disabled={!isMoved} onClick={() => list.set({})}>
            First
          </button>
          <button disabled={!hasPreviousPage} onClick={() => list.set({ before: startCursor })}>
            Previous
          </button>
          <button disabled={!hasNextPage} onClick={() => list.set({ after: endCursor })}>
            Next
          </button>
        </div>
      )}
    </section>
  );
}
