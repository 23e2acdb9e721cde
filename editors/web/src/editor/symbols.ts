// The symbols that a keyboard lacks, as buttons that type them. Each names the keys that do the same.
import type { EditorView } from "@codemirror/view";
import { button } from "../../../shared/explorer/dom";
import { ownEdit } from "./edits";
import { toolbar } from "./toolbar";

type Key = [symbol: string, meaning: string, typed: string];

const connectives: Key[] = [
  ["→", "implies", "->"],
  ["∧", "and", "&"],
  ["∨", "or", "|"],
  ["¬", "not", "~"],
  ["↔", "if and only if", "<->"],
  ["∀", "for all", "forall"],
  ["∃", "there exists", "exists"],
  ["⊥", "false", "\\bot"],
  ["⊤", "true", "\\top"],
];

const ofTerms: Key[] = [["λ", "function", "\\"]];

const infix = "→∧∨↔";

export function symbolButtons(view: EditorView, writing: "formula" | "sheet"): HTMLElement {
  const keys = writing === "formula" ? connectives : [...connectives, ...ofTerms];
  const buttons = keys.map(([symbol, meaning, typed]) => button(symbol, `${symbol} ${meaning} (or type ${typed})`, () => type(view, symbol)));
  return toolbar("symbols", "Symbols", buttons);
}

/** A connective gets a blank on each side, unless there is one. */
function type(view: EditorView, symbol: string): void {
  const { state } = view;
  const { from, to } = state.selection.main;
  const spaced = infix.includes(symbol);
  const before = spaced && /\S/.test(state.sliceDoc(Math.max(0, from - 1), from)) ? " " : "";
  const after = spaced && state.sliceDoc(to, to + 1) !== " " ? " " : "";
  view.dispatch(state.replaceSelection(before + symbol + after), { scrollIntoView: true, annotations: ownEdit });
  view.focus();
}
