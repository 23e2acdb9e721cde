// Proving by steps, with the mouse and the keyboard in turn. No click or key loses text, and one undo takes back an edit.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { eventually } from "../../../shared/testing";
import { code, see } from "./shared";

const twice = "term t : (a -> a) -> a -> a -> a = ?\n";
const firstStep = () => code.webview.locator('.steps .choice:not([aria-disabled="true"])').first();

const unfolded = (text: string) => text.replace(/\s+/g, " ");
/** Waits for the editor's text, whatever its layout. */
const reads = (text: string) => eventually(async () => assert.equal(unfolded(await code.visibleText(".editor-group-container")), unfolded(text)));

async function assertQuiet() {
  assert.deepEqual(await code.page.locator(".notification-toast").allInnerTexts(), []);
}

test("what is typed straight after a click on a step takes the place of the hole", async () => {
  await code.explore("twice.pos", twice, "?");
  await firstStep().click();
  await code.type("f (f y)");
  await reads(twice.replace("?", "\\f x y. f (f y)"));
  await see(".answer", "It has this type");
});

test("a double click makes one edit, which one undo takes back, and reports no failure", async () => {
  const text = `type Bool = forall X. X -> X -> X\n${twice}`;
  const read = await code.explore("double.pos", text, "?");
  await firstStep().dblclick({ delay: 60 });
  await reads(text.replace("?", "\\f x y. ?"));
  await code.editorHasKeyboard();
  await code.page.keyboard.press("Control+Z");
  await reads(text);

  await code.moveTo(text, "Bool");
  const insert = code.webview.getByRole("button", { name: /^Insert/ }).first();
  await insert.dblclick({ delay: 60 });
  await eventually(() => assert.match(read(), /: Bool = /));
  await insert.click();
  await code.editorHasKeyboard();
  await code.page.keyboard.press("Control+Z");
  await reads(text);
  await assertQuiet();
});

test("F4 and Shift+F4 go round the holes, and an action selects the next", async () => {
  const text = "-- why not?\nterm s : 𝔸 -> (𝔸, 𝔸) = \\x. (?, ?)\nterm t : (A -> B) -> A -> B = \\f y. ?\n";
  await code.open("holes.pos", text);
  const moves = [["F4", "Ln 2, Col 29"], ["F4", "Ln 2, Col 32"], ["Shift+F4", "Ln 2, Col 29"], ["Shift+F4", "Ln 3"]] as const;
  for (const [key, place] of moves) {
    await code.page.keyboard.press(key);
    await code.see(".statusbar-item", new RegExp(`${place}.*1 selected`));
  }
  await code.act(/^Refine/);
  await reads(text.replace("y. ?", "y. f ?"));
  await code.see(".statusbar-item", "1 selected");
  await code.type("y");
  await reads(text.replace("y. ?", "y. f y"));
});

test("the first step, taken again and again, proves the barber paradox", async () => {
  const sheet = `${readFileSync("../../examples/predicate.pos", "utf8")}\nterm barber : Barber = ?\n`;
  const read = await code.explore("barber.pos", sheet, "barber : Barber");
  const choice = code.webview.locator('.choice:not([aria-disabled="true"])').first();
  const done = code.webview.locator(".answer", { hasText: "A correct proof" });
  const mostSteps = 20;
  for (let step = 0; step < mostSteps && !(await done.isVisible()); step++) {
    const before = await code.webview.locator(".view").innerText();
    await choice.click();
    await eventually(async () => assert.notEqual(await code.webview.locator(".view").innerText(), before));
  }
  assert.ok(await done.isVisible(), read());
  await assertQuiet();
});
