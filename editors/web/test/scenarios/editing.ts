// Typing in the editor, and what it says back.
import assert from "node:assert/strict";
import { eventually, typingTraps } from "../../../shared/testing";
import type { SheetScenarios } from "../scenario";

export const editing: SheetScenarios = {
  "what is typed comes out as typed": async (tab) => {
    await tab.see("#explorer .note", "Put the cursor in");
    await tab.typeSlowly(typingTraps);
    await tab.holds(typingTraps);
    await tab.see(".hint", "Exactly one");
  },

  "abbreviations become symbols, undo brings them back, and Tab completes": async (tab) => {
    await tab.type(String.raw`type Dual = \all a. a \rightarrow `);
    await tab.holds("type Dual = ∀a. a → ");
    await tab.press("Control+z");
    await tab.holds(String.raw`type Dual = ∀a. a \rightarrow `);
    await tab.click("Redo");
    await tab.type("a \\lor \\bot\ntype B = Du");
    await tab.see(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)", "Dual");
    await new Promise((resolve) => setTimeout(resolve, 200)); // CodeMirror ignores keys in a list that has only just opened
    await tab.press("Tab");
    await tab.holds("type Dual = ∀a. a → a ∨ ⊥\ntype B = Dual");
  },

  "a brace indents the lines after it, and its partner goes back": async (tab) => {
    await tab.type("term t : a | a -> a = \\e. case e of {\nLeft x -> x;\nRight y -> y\n}\n");
    await tab.holds("term t : a | a -> a = \\e. case e of {\n  Left x -> x;\n  Right y -> y\n}\n");
  },

  "a fault is marked and fixed from the keyboard, by a bar that does not move": async (tab) => {
    const editorHeight = () => tab.page.$eval("#editor", (node) => node.clientHeight);
    const before = await editorHeight();
    await tab.type("type Two = X -> X -> X\nexpect Two 3");
    await tab.see("#actions .problem", "2");
    await tab.see("#actions button", "2");
    assert.equal(await editorHeight(), before);
    await tab.press("Control+.");
    await tab.see("#actions button:focus");
    await tab.press("Enter");
    await tab.holds("type Two = X -> X -> X\nexpect Two 2");
    await tab.gone(".cm-lintRange-error");
    await tab.press("Control+z");
    await tab.holds("type Two = X -> X -> X\nexpect Two 3");
  },

  "a tooltip has the fault first, and neither it nor a button shows backticks": async (tab) => {
    await tab.type("type Nat = forall X. X -> (X -> X) -> X\ntype Succ = Nat -> Nat");
    await tab.see("#explorer .note", "negative");
    await tab.see("#actions .problem", "negative");
    await tab.hover(".cm-activeLine .cm-lintRange-error", "Nat");
    await tab.see(".cm-lsp-hover-tooltip");
    const fault = await tab.find(".cm-tooltip-lint");
    const below = await fault.evaluate((node) => node.getBoundingClientRect().top - (node.parentElement?.getBoundingClientRect().top ?? 0));
    assert.ok(below < 5, `the fault starts ${below} px down`);
    await tab.see(".cm-diagnostic code");
    assert.doesNotMatch((await tab.texts(".cm-tooltip, #actions, #explorer")).join(), /`|\.md/);
  },

  "after a renaming the editor has the keyboard, and one undo takes it back": async (tab) => {
    await tab.type("type A = a -> a\ntype B = A");
    await tab.see(".hint");
    await tab.press("Escape", "F2");
    await tab.see(".cm-lsp-rename-panel input:focus");
    await tab.type("Id\n");
    await tab.holds("type Id = a -> a\ntype B = Id");
    await tab.press("Control+z");
    await tab.holds("type A = a -> a\ntype B = A");
    await tab.press("F2");
    await tab.see(".cm-lsp-rename-panel input:focus");
    await tab.press("Escape");
    await eventually(async () => assert.equal(await tab.focused(), "The sheet"));
  },

  "formatting is one edit, and undo works after a click elsewhere on the page": async (tab) => {
    await tab.type("type   T=a->a");
    await tab.press("Shift+Alt+F");
    await tab.holds("type T = a -> a\n");
    await tab.clickOn("#explorer .statement");
    await tab.press("Control+z");
    await tab.holds("type   T=a->a");
    assert.equal(await tab.focused(), "The sheet");
  },

  "a definition opens in the prelude": async (tab) => {
    await tab.type('import "prelude"\ntype T = a -> Maybe a');
    await tab.press("Escape", "ArrowLeft", "ArrowLeft", "ArrowLeft", "F12");
    await tab.see(".cm-activeLine", "data Maybe a");
    await tab.press("Escape");
    await tab.gone("#prelude");
  },

  "markup in a sheet stays text": async (tab) => {
    const text = 'formula F = {- <img src=x onerror=alert(1)> ``` <b id="injected">x</b> -} P -> P';
    await tab.visit({ text });
    await tab.see("#explorer .statement", "<img src=x");
    await tab.hover(".cm-line .name");
    await tab.see(".cm-lsp-hover-tooltip", "Exactly one");
    assert.deepEqual(await tab.texts('#injected, img[src="x"]'), []);
  },
};
