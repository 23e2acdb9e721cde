// Abbreviations and completion. Only Tab or a click accepts a completion, so what is typed comes out as typed.
import { acceptCompletion, autocompletion, closeCompletion, moveCompletionSelection, snippetCompletion, startCompletion } from "@codemirror/autocomplete";
import type { CompletionSource } from "@codemirror/autocomplete";
import { serverCompletionSource } from "@codemirror/lsp-client";
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { finishedAbbreviation, isFinishingKey } from "../../../shared/abbreviation";
import { snippetsAt } from "../../../shared/snippets";
import { ownEdit } from "./edits";

/** The replacement is a change of its own, so that undo brings the letters back. */
export const abbreviations = EditorView.updateListener.of(({ view, state, changes, transactions }) => {
  if (!transactions.some((t) => t.isUserEvent("input") && !t.isUserEvent("input.paste"))) {
    return;
  }
  const edits: { from: number; to: number; insert: string }[] = [];
  changes.iterChanges((_from, _to, start, _end, inserted) => {
    const found = isFinishingKey(inserted.toString()) && finishedAbbreviation(state.sliceDoc(0, start + 1));
    if (found) {
      edits.push({ from: found.offset, to: found.offset + found.typed.length, insert: found.symbol });
    }
  });
  if (edits.length > 0) {
    view.dispatch({ changes: edits, annotations: ownEdit });
  }
});

const snippetSource: CompletionSource = ({ state, pos, explicit }) => {
  const { from, snippets } = snippetsAt(state.sliceDoc(0, pos));
  const options = snippets.map(({ word, body, description }) => snippetCompletion(body, { label: word, detail: description, boost: 1 }));
  return from < pos || explicit ? { from, options } : null;
};

export const completion = [
  autocompletion({ override: [snippetSource, serverCompletionSource], defaultKeymap: false, icons: false }),
  Prec.highest(
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      { key: "Ctrl-Space", run: startCompletion },
      { key: "Escape", run: closeCompletion },
      { key: "ArrowDown", run: moveCompletionSelection(true) },
      { key: "ArrowUp", run: moveCompletionSelection(false) },
    ]),
  ),
];
