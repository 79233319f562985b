import type { ReactNode } from "react";
import { Link } from "react-router";
import { moment } from "../format.js";
import { Confirm } from "../shell/menu.js";
import { useParameter } from "../shell/address.js";
import { Table } from "../shell/table.js";
import { discardDraft, draftAddress, isLocal, useUnsentDrafts } from "./store.js";

export function DraftList(): ReactNode {
  const drafts = useUnsentDrafts();
  const open = useParameter("draft");
  if (drafts.length === 0) return null;
  return (
    <Table
      title="Drafts that only this browser has"
      rows={drafts}
      keyOf={({ key }) => key}
      marked={({ key }) => key === open}
      columns={[
        { title: "File", cell: ({ key, source }) => <Link to={draftAddress(key)}>{source?.files[0].name}</Link> },
        { title: "Of", cell: ({ key }) => (isLocal(key) ? "a new design" : "a stored design") },
        { title: "Changed", cell: ({ savedAt }) => moment(savedAt) },
        {
          title: "",
          cell: ({ key }) =>
            key !== open && (
              <Confirm verb="Discard" onConfirm={() => discardDraft(key)}>
                Its text is stored nowhere else.
              </Confirm>
            ),
        },
      ]}
    />
  );
}
