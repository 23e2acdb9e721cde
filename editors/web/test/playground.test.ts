// The built site, with the real server, in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { eventually, hopeless, typingTraps } from "../../shared/testing";
import { Site, type Tab } from "./playground";

let site: Site;
let tab: Tab;
before(async () => {
  site = await Site.launch();
});
after(() => site.close());
beforeEach(async () => {
  tab = await site.tab();
});
afterEach(async () => {
  await tab.page.context().close();
  assert.deepEqual(tab.faults, []);
});

const holds = (text: string) => eventually(async () => assert.equal(await tab.text(), text));

test("what is typed comes out as typed, survives a reload, and downloads", async () => {
  await tab.startEmpty();
  await tab.type(typingTraps);
  await holds(typingTraps);
  await tab.see(".hint", "one ");
  await tab.page.reload();
  await holds(typingTraps);
  const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.click("Download")]);
  assert.equal(download.suggestedFilename(), "playground.pos");
  assert.equal(readFileSync(await download.path(), "utf8"), typingTraps);
});

test("a first visit has answers and no faults, and a definition opens in the prelude", async () => {
  await tab.visit();
  await tab.see("#explorer .answer", "Exactly 12 ");
  await tab.see(".hint", "Not provable");
  await tab.see(".cm-lintRange-warning", "?");
  assert.equal(await tab.page.locator(".cm-lintRange-error").count(), 0);
  await tab.page.locator(".cm-line", { hasText: "type OrElse" }).locator(".name").click();
  await tab.press("End", "ArrowLeft", "ArrowLeft", "ArrowLeft", "F12");
  await tab.see("#prelude .cm-activeLine", "data Maybe a");
  await tab.press("Escape");
  await tab.page.locator("#prelude").waitFor({ state: "hidden" });
});

test("the box answers a typed question, a pasted one and a linked one, and places a fault", async () => {
  await tab.visit({ ask: "Bool -> Bool" });
  await tab.see("#answer .answer", "Exactly 4 ");
  const box = tab.page.locator("#question");
  await box.clear();
  await tab.type(String.raw`Widget \and b \r b` + "\n");
  await tab.see("#answer .answer", "Exactly one ");
  await tab.see("#answer .note", "Widget");
  assert.equal(await box.inputValue(), "Widget ∧ b → b");

  await box.fill("data Three = A | B | C\npick :: Three -> Bool");
  await tab.click("Ask");
  await tab.see("#answer .answer", "Exactly 8 ");
  await tab.see("#answer .term", "pick");

  await box.clear();
  assert.equal(await tab.page.locator("#answer .answer").count(), 0);
  await tab.type("a -> ) b\n");
  await tab.see("#answer mark", ")");
});

test("abbreviations become symbols, undo brings them back, and Tab completes", async () => {
  await tab.startEmpty();
  await tab.type(String.raw`type Dual = \all a. a \r `);
  await holds("type Dual = ∀a. a → ");
  await tab.press("Control+Z");
  await holds(String.raw`type Dual = ∀a. a \r `);
  await tab.press("Control+Y");
  await tab.type("a\ntype B = Du");
  await tab.see(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)", "Dual");
  await tab.page.waitForTimeout(200); // CodeMirror ignores keys in a list that has only just opened
  await tab.press("Tab");
  await holds("type Dual = ∀a. a → a\ntype B = Dual");
});

test("a fault is marked, and fixed from the keyboard; a hover gives the counts", async () => {
  await tab.startEmpty();
  await tab.type("type Two = X -> X -> X\nexpect Two 3");
  await tab.see(".cm-lintRange-error");
  await tab.see("#actions .problem", "2");
  await tab.see("#actions button", "2");
  await tab.press("Control+.", "Enter");
  await holds("type Two = X -> X -> X\nexpect Two 2");
  await tab.page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  await tab.page.locator(".cm-line .name").first().hover();
  await tab.see(".cm-lsp-hover-tooltip", "Exactly 2 ");
});

test("the explorer follows the cursor, inserts, and stays when pinned", async () => {
  await tab.visit({ text: "type Two = X -> X -> X\nformula No = P -> Q\n" });
  await tab.see("#explorer .answer", "Exactly 2 ");
  await tab.click(/^Insert \\/, "#explorer");
  await eventually(async () => assert.match(await tab.text(), /^term \w+ : Two = /m));
  await tab.click("Pin this declaration");
  await tab.page.locator(".name", { hasText: "No" }).click();
  await tab.type(" ");
  await tab.press("Backspace");
  await tab.see(".hint", "Not provable");
  await tab.see("#explorer h1", "Two");
  await tab.click(/^Unpin/);
  await tab.see("#explorer .answer", "Not provable");
  await tab.see("#explorer .picture img");
});

test("a proof is finished with a hole's buttons", async () => {
  await tab.startEmpty();
  await tab.type("term t : (A -> B -> C) -> B -> A -> C = \\f b a. ?");
  await tab.see(".goal", /^⊢C$/);
  await tab.click(/^Refine/, "#explorer");
  for (const goal of ["A", "B"]) {
    await tab.see(".goal", new RegExp(`^⊢${goal}$`));
    await tab.click(/^Fill/, "#explorer");
  }
  await tab.see("#explorer .answer", "A correct proof");
  assert.match(await tab.text(), /\. f a b$/);
});

test("a link or an example leaves the saved work alone, and its text stays text", async () => {
  await tab.startEmpty();
  await tab.type("type Mine = a");
  const hostile = 'formula F = {- <img src=x onerror=alert(1)> ``` <b id="injected">x</b> -} P -> P -- é ∀ + & #';
  await tab.visit({ text: hostile });
  await holds(hostile);
  await tab.see("#explorer .statement", "<img src=x");
  await tab.page.locator(".cm-line .name").hover();
  await tab.see(".cm-lsp-hover-tooltip", "one ");
  assert.equal(await tab.page.locator('#injected, img[src="x"]').count(), 0);

  await tab.page.locator(".cm-line .name").click();
  await tab.press("Control+End");
  await tab.type("!");
  await tab.page.reload();
  await holds(`${hostile}!`);
  await tab.click("Share");
  await tab.see("#notice", "Copied");
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());

  await tab.page.locator("#examples").selectOption("paper");
  await tab.see(".cm-line", "PaperPrenex");
  await tab.click("Back to my work");
  await holds("type Mine = a");
  await tab.page.locator(".cm-line .name").click();
  await tab.press("Control+Z");
  await holds("type Mine = a");

  await tab.page.goto(link);
  await holds(`${hostile}!`);
  tab.page.once("dialog", (dialog) => void dialog.accept());
  await tab.click("Make it my work");
  await tab.page.locator("#visit").waitFor({ state: "hidden" });
  await holds(`${hostile}!`);
});

test("diagnostics and answers come while a hopeless search is still running", async () => {
  await tab.visit({ text: `\n${hopeless("Hard")}expect Hard empty\n` });
  await tab.see("#explorer .answer", "Searching");
  await tab.click("Pin this declaration");
  await tab.page.locator(".cm-line").first().click();
  await tab.type("expect No 1");
  await tab.see("#actions .problem", "No");
  await tab.see("#explorer .answer", "Searching");
});

test("a crashed worker is restarted with the text intact, until it has crashed too often", async () => {
  await tab.startEmpty();
  await tab.type("type T = X -> X");
  const crash = async () => {
    await eventually(() => assert.equal(tab.page.workers().length, 1));
    const [worker] = tab.page.workers();
    assert.ok(worker);
    await Promise.all([worker.waitForEvent("close"), worker.evaluate("setTimeout(() => { throw new Error('crash'); })")]);
  };
  await crash();
  await tab.type(" -> X");
  await tab.see("#explorer .answer", "Exactly 2 ");
  await crash();
  await crash();
  await crash();
  await tab.see("#status", "keeps crashing");
  await tab.type(" -> X");
  await tab.see("#explorer .answer", "Exactly 3 ");
  await holds("type T = X -> X -> X -> X");
  assert.deepEqual(new Set(tab.faults.splice(0).filter((fault) => fault !== "crash")), new Set());
});

test("a formula too deep for the browser's stack is said to be", async () => {
  await tab.page.goto(`${site.address}#text=formula D = ${"(".repeat(9000)}P${")".repeat(9000)}`);
  await tab.see("#status", "nested too deeply");
  assert.deepEqual(tab.faults.splice(0).filter((fault) => !fault.includes("call stack")), []);
});

test("the editor works while the server loads, and a failed download can be tried again", async () => {
  let refuse = (): void => undefined;
  const refused = new Promise<void>((resolve) => (refuse = resolve));
  await tab.page.route("**/*.wasm.br", (route) => refused.then(() => route.fulfill({ status: 503 })), { times: 1 });
  await tab.page.goto(`${site.address}#text=`);
  await tab.see("#status progress");
  await tab.page.locator(".cm-content").click();
  await tab.type("type T = a -> a");
  refuse();
  await tab.see("#status", "could not be loaded");
  await tab.click("Try again");
  await tab.see("#explorer .answer", "Exactly one ");
});

test("it fits a phone, and the theme follows the system until it is switched", async () => {
  await tab.page.setViewportSize({ width: 360, height: 740 });
  await tab.page.emulateMedia({ colorScheme: "dark" });
  await tab.visit({ example: "paper" });
  await tab.see("#explorer .picture img");
  assert.equal(await tab.page.evaluate("document.documentElement.scrollWidth"), 360);
  await tab.see('html[data-theme="dark"]');
  await tab.click("Switch to the light theme");
  await tab.page.reload();
  await tab.see('html[data-theme="light"]');
});
