import { strToU8, zipSync } from "fflate";

export function download(name: string, content: string | Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function downloadZip(name: string, files: readonly { name: string; content: string }[]): void {
  const entries = Object.fromEntries(files.map((file) => [file.name, strToU8(file.content)]));
  download(`${name}.zip`, Uint8Array.from(zipSync(entries)));
}
