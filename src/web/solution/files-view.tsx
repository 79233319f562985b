import { useQuery } from "@apollo/client/react";
import { type ReactNode, useState } from "react";
import { FILES, type Solution } from "../api/solutions.js";
import { Code } from "../editor/code.js";
import { Pending } from "../shell/pending.js";
import { download, downloadZip } from "../shell/download.js";
import { Verdict } from "./verdict.js";

export function FilesView({ solution }: { solution: Solution }): ReactNode {
  const { id, design, hardware, verification } = solution;
  const query = useQuery(FILES, { variables: { id } });
  const [name, setName] = useState(`${hardware?.entity}.vhd`);
  const files = query.data?.solution?.files;
  if (!files) return <Pending query={query} what="solution" />;
  const file = files.find((candidate) => candidate.name === name) ?? files.at(0);
  if (!file) return <p className="empty">This solution has only a schedule.</p>;
  const exported = query.data?.solution?.export;
  const waveform = verification?.mismatch?.waveform;
  return (
    <div className="stack">
      <div className="bar">
        <label className="group">
          File
          <select value={file.name} onChange={({ target }) => setName(target.value)}>
            {files.map((each) => (
              <option key={each.name}>{each.name}</option>
            ))}
          </select>
        </label>
        <button onClick={() => downloadZip(design.name, files)}>Download all</button>
        {exported && (
          <button
            title="A file from which cstep synth rebuilds this solution"
            onClick={() => download(`${design.name}.solution.json`, exported)}
          >
            Export solution
          </button>
        )}
        {waveform && <button onClick={() => download(`${design.name}.vcd`, waveform)}>Download waveform</button>}
        <Verdict solution={solution} />
        <span className="muted">{verification?.summary}</span>
      </div>
      <Code key={file.name} label={file.name} text={file.content} language={file.language} />
    </div>
  );
}
