import type { ReactNode } from "react";
import { type Source, SOURCE_EXTENSIONS, withFile, withFiles } from "../drafts/source.js";
import type { OpenDraft } from "../drafts/use-open-draft.js";
import { FileButton } from "../shell/file-button.js";
import { Menu } from "../shell/menu.js";
import { Table } from "../shell/table.js";

function unusedName({ files }: Source): string {
  let number = files.length + 1;
  while (files.some(({ name }) => name === `file${number}.h`)) number++;
  return `file${number}.h`;
}

function withRole(source: Source, at: number, role: string): Source {
  if (role !== "main") return withFile(source, at, { included: role === "included" });
  return { ...source, files: [{ ...source.files[at], included: false }, ...source.files.toSpliced(at, 1)] };
}

export function FilesMenu({ draft: { source, setSource } }: { draft: OpenDraft }): ReactNode {
  const { files } = source;
  const name = (at: number): ReactNode => (
    <input
      aria-label={`Name of file ${at + 1}`}
      value={files[at].name}
      onChange={({ target }) => setSource(withFile(source, at, { name: target.value }), `name ${at}`)}
    />
  );
  const role = (at: number): ReactNode => (
    <select
      aria-label={`Role of ${files[at].name}`}
      disabled={at === 0}
      value={at === 0 ? "main" : files[at].included ? "included" : "compiled"}
      onChange={({ target }) => setSource(withRole(source, at, target.value))}
    >
      <option value="main">main file</option>
      <option value="compiled">compiled and linked</option>
      <option value="included">only included</option>
    </select>
  );
  const remove = (at: number): ReactNode =>
    at > 0 && (
      <button type="button" onClick={() => setSource({ ...source, files: files.toSpliced(at, 1) })}>
        Remove
      </button>
    );
  return (
    <Menu title="Files">
      <Table
        title="Files of the design"
        rows={[...files.keys()]}
        columns={[
          { title: "Name", cell: name },
          { title: "Role", cell: role },
          { title: "", cell: remove },
        ]}
      />
      <div className="group">
        <FileButton accept={SOURCE_EXTENSIONS} multiple onRead={(added) => setSource(withFiles(source, added))}>
          Add files…
        </FileButton>
        <button type="button" onClick={() => setSource(withFiles(source, [{ name: unusedName(source), content: "" }]))}>
          Add an empty file
        </button>
      </div>
    </Menu>
  );
}
