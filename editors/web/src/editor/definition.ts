// Goes to a definition, in the text or in the prelude, which opens over the page.
import { EditorView } from "@codemirror/view";
import type { Location } from "vscode-languageserver-types";
import { mountEditor, readOnlyState } from "./setup";
import { uri, type OpenFile } from "./file";
import { notify, part } from "../page";

let preludeView: EditorView | undefined;

export async function goToDefinition(file: OpenFile): Promise<void> {
  const position = file.position(file.view.state.selection.main.head);
  const [found] = [await file.request<Location[] | Location | null>("textDocument/definition", { position })].flat();
  if (!found) {
    notify("Nothing at the cursor has a definition.");
  } else if (found.uri === uri) {
    file.select({ start: found.range.start, end: found.range.start });
  } else {
    const state = readOnlyState((await file.request<{ text: string }>("pos/prelude", {})).text, "The prelude");
    const anchor = state.doc.line(found.range.start.line + 1).from + found.range.start.character;
    part("prelude", HTMLDialogElement).showModal();
    preludeView ??= mountEditor(part("prelude-editor", HTMLElement));
    preludeView.setState(state);
    preludeView.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    preludeView.focus();
  }
}
