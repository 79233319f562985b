import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { LIVE } from "../api/client.js";
import { DELETE_LIBRARY, LIBRARIES } from "../api/libraries.js";
import { moment } from "../format.js";
import { AddLibrary } from "../lists/add-library.js";
import { DeleteButton } from "../lists/delete-button.js";
import { PagedList, SearchField } from "../lists/paged-list.js";
import { useList } from "../lists/use-list.js";

export function LibrariesPage(): ReactNode {
  const list = useList();
  const variables = { filter: { search: list.search }, ...list.page };
  const { data, previousData, error } = useQuery(LIBRARIES, { ...LIVE, variables });
  return (
    <div className="sheet">
      <PagedList
        title="Libraries"
        list={list}
        connection={(data ?? previousData)?.libraries}
        error={error}
        columns={[
          { title: "Name", cell: ({ name }) => <b className="unbroken">{name}</b> },
          {
            title: "Stored",
            cell: ({ createdAt }) => <span className="unbroken">{createdAt ? moment(createdAt) : "built in"}</span>,
          },
          { title: "Area unit", cell: ({ areaUnit }) => areaUnit },
          { title: "Modules", cell: ({ modules }) => modules.map(({ name }) => name).join(", ") },
          { title: "About", cell: ({ description }) => description },
          {
            title: "",
            cell: ({ id, name, builtIn }) =>
              !builtIn && <DeleteButton mutation={DELETE_LIBRARY} id={id} what={`the library ${name}`} />,
          },
        ]}
      >
        <SearchField list={list} label="Search libraries" />
        <AddLibrary>Add a library…</AddLibrary>
      </PagedList>
    </div>
  );
}
