import { type ChangeEvent, type ReactNode, useRef } from "react";
import { decodeText } from "../../support/decode.js";
import type { TextFile } from "../drafts/source.js";
import { act } from "../jobs/actions.js";

interface Props {
  readonly accept: string;
  readonly multiple?: boolean;
  readonly className?: string;
  /** Hears of one file or more. */
  readonly onRead: (files: TextFile[]) => unknown;
  readonly children: ReactNode;
}

async function read(file: File): Promise<TextFile> {
  return { name: file.name, content: decodeText(new Uint8Array(await file.arrayBuffer()), file.name) };
}

export function FileButton({ accept, multiple, className, onRead, children }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  function choose({ target }: ChangeEvent<HTMLInputElement>): void {
    const files = [...(target.files ?? [])];
    // Otherwise choosing the same file again would not count as a change.
    target.value = "";
    if (files.length > 0) act(async () => onRead(await Promise.all(files.map(read))));
  }
  return (
    <>
      <button type="button" className={className} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" accept={accept} multiple={multiple} hidden onChange={choose} />
    </>
  );
}
