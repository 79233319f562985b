import { useQuery } from "@apollo/client/react";
import { type ReactNode, useState } from "react";
import { EXPORT_SOLUTION, FILE, FILES, type Solution } from "../api/solutions.js";
import { Code } from "../editor/code.js";
import { act, fetchOnce } from "../jobs/actions.js";
import { download, downloadZip } from "../shell/download.js";
import { Pending } from "../shell/pending.js";
import { Verdict } from "./verdict.js";

async function downloadAll({ id, design }: Solution): Promise<void> {
  downloadZip(design.name, (await fetchOnce(FILES, { id })).solution?.files ?? []);
}

async function exportSolution({ id, design }: Solution): Promise<void> {
  const text = (await fetchOnce(EXPORT_SOLUTION, { id })).solution?.export;
  if (!text) throw new Error("This solution has been deleted.");
  download(`${design.name}.solution.json`, text);
}

function Files({ solution, entity }: { solution: Solution; entity: string }): ReactNode {
  const { id, design, verification } = solution;
  const [name, setName] = useState(`${entity}.vhd`);
  const query = useQuery(FILE, { variables: { id, name } });
  const names = (query.data ?? query.previousData)?.solution?.names ?? [{ name }];
  const file = query.data?.solution?.files.at(0);
  const waveform = verification?.mismatch?.waveform;
  return (
    <div className="stack">
      <div className="bar">
        <label className="group">
          File
          <select value={name} onChange={({ target }) => setName(target.value)}>
            {names.map((each) => (
              <option key={each.name}>{each.name}</option>
            ))}
          </select>
        </label>
        <button onClick={() => act(() => downloadAll(solution))}>Download all</button>
        <button
          title="A file from which cstep synth rebuilds this solution"
          onClick={() => act(() => exportSolution(solution))}
        >
          Export solution
        </button>
        {waveform && <button onClick={() => download(`${design.name}.vcd`, waveform)}>Download waveform</button>}
        <Verdict solution={solution} />
        <span className="muted">{verification?.summary}</span>
      </div>
      {file ? (
        <Code key={name} label={name} text={file.content} language={file.language} />
      ) : (
        <Pending query={query} what="file" />
      )}
    </div>
  );
}

export function FilesView({ solution }: { solution: Solution }): ReactNode {
  const entity = solution.hardware?.entity;
  if (!entity) return <p className="empty">This solution has only a schedule.</p>;
  return <Files key={entity} solution={solution} entity={entity} />;
}
