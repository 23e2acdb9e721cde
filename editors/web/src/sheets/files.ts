// Sheets as files on the user's machine.
import { longestText } from "../links";
import type { Source } from "./store";

export async function readFile(file: File): Promise<Source> {
  if (file.size > longestText) {
    throw new Error(`${file.name} is over ${longestText >> 20} MiB, which is more than pos reads.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decode(bytes);
  if (text.includes("\0")) {
    throw new Error(`${file.name} is not a text file in UTF-8 or UTF-16.`);
  }
  return { name: file.name.replace(/(?<=.)\.pos$/i, ""), text };
}

/** UTF-16 is told by its byte-order mark. What is not UTF-8 either is taken for Windows-1252, in which every byte is a character. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if (first === 0xfe && second === 0xff) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function download({ name, text }: Source): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = `${name.replace(/\.pos$/i, "")}.pos`;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Calls back with the files that are dropped anywhere on the page. The browser would leave the page to show them. */
export function onDrop(dropped: (files: File[]) => void): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
    }
  });
  const drop = (event: DragEvent): void => {
    const files = Array.from(event.dataTransfer?.files ?? []);
    if (files.length > 0) {
      event.preventDefault();
      event.stopPropagation();
      dropped(files);
    }
  };
  addEventListener("drop", drop, { capture: true });
}
