import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { countOf } from "../../support/words.js";
import { LIVE } from "../api/client.js";
import { DESIGNS, IMPORT_DESIGN } from "../api/designs.js";
import { DraftList } from "../drafts/draft-list.js";
import type { TextFile } from "../drafts/source.js";
import { moment } from "../format.js";
import { accepted, mutate } from "../jobs/actions.js";
import { notify } from "../jobs/notices.js";
import { LabelFilters, labelsWanted } from "../lists/labels.js";
import { chosen, ListChoice, PagedList, SearchField } from "../lists/paged-list.js";
import { useList } from "../lists/use-list.js";
import { FileButton } from "../shell/file-button.js";

const ORDERS = {
  newest: { title: "newest first", field: "CREATED_AT", direction: "DESC" },
  oldest: { title: "oldest first", field: "CREATED_AT", direction: "ASC" },
  name: { title: "by name", field: "NAME", direction: "ASC" },
} as const;

async function importArchive([{ name: file, content: archive }]: TextFile[]): Promise<void> {
  const { added, skipped, designs } = accepted((await mutate(IMPORT_DESIGN, { file, archive })).importDesign);
  const newest = designs?.at(0);
  notify({
    text: `Imported ${countOf(added ?? 0, "record")}. The server had ${skipped} already.`,
    link: newest && { to: `/designs/${newest.id}`, title: `Open ${newest.name}` },
  });
}

export function HomePage(): ReactNode {
  const list = useList();
  const { field, direction } = chosen(list, "order", ORDERS);
  const filter = { search: list.search, labels: labelsWanted(list) };
  const variables = { filter, orderBy: { field, direction }, ...list.page };
  const { data, previousData, error } = useQuery(DESIGNS, { ...LIVE, variables });
  return (
    <div className="sheet">
      <h1>Workbench</h1>
      <p>
        Write a design or pick an example. <b>Synthesize</b> builds and verifies hardware within your limits.{" "}
        <b>Explore</b> searches for the trade-offs, such as between latency and area.
      </p>
      <DraftList />
      <PagedList
        title="Designs"
        list={list}
        connection={(data ?? previousData)?.designs}
        error={error}
        columns={[
          { title: "Name", cell: ({ id, name }) => <Link to={`/designs/${id}`}>{name}</Link> },
          { title: "Language", cell: ({ language }) => language },
          { title: "Stored", cell: ({ createdAt }) => moment(createdAt) },
          { title: "Labels", cell: ({ labels }) => <LabelFilters labels={labels} list={list} /> },
        ]}
      >
        <SearchField list={list} label="Search designs" />
        <ListChoice list={list} name="order" label="Order" choices={ORDERS} />
        <FileButton accept=".jsonl" onRead={importArchive}>
          Import an archive…
        </FileButton>
      </PagedList>
    </div>
  );
}
