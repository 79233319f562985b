import type { ReactNode } from "react";
import { CREATE_LIBRARY } from "../api/libraries.js";
import type { TextFile } from "../drafts/source.js";
import { accepted, mutate } from "../jobs/actions.js";
import { notify } from "../jobs/notices.js";
import { FileButton } from "../shell/file-button.js";

interface Props {
  readonly className?: string;
  readonly onAdded?: (id: string) => void;
  readonly children: ReactNode;
}

export function AddLibrary({ className, onAdded, children }: Props): ReactNode {
  async function add([{ name: file, content: source }]: TextFile[]): Promise<void> {
    const { library, reused } = accepted((await mutate(CREATE_LIBRARY, { file, source })).createLibrary);
    if (!library) return;
    notify({
      text: reused ? `The server already has the library ${library.name}.` : `Added the library ${library.name}.`,
    });
    onAdded?.(library.id);
  }
  return (
    <FileButton accept=".json" className={className} onRead={add}>
      {children}
    </FileButton>
  );
}
