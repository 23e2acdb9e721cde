// The packaged extension and the real server, in real VS Code.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { eventually, Workbench } from "./workbench";

const server = path.resolve("server/pos");
const paper = readFileSync("../../examples/paper.pos", "utf8");
const nat = "type Nat = forall X. X -> (X -> X) -> X\n";
const bool = "type Bool = forall X. X -> X -> X\n";

let code: Workbench;
before(async () => {
  code = await Workbench.launch();
});
after(() => code.close());

function assertChecks(text: string) {
  assert.equal(execFileSync(server, ["check", "--json", "-"], { input: text, encoding: "utf8" }), "");
}

function countTerms(text: string) {
  return text.match(/^term /gm)?.length ?? 0;
}

const see = (selector: string, hasText?: string | RegExp) => code.page.locator(selector, { hasText }).first().waitFor();
const seeInExplorer = (selector: string, hasText?: string | RegExp) =>
  code.webview.locator(selector, { hasText }).first().waitFor();
const press = (name: string | RegExp) => code.webview.getByRole("button", { name }).first().click();

async function explore(file: string, text: string, name: string) {
  const read = await code.open(file, text);
  await code.moveTo(text, `${name} =`);
  await code.run("pos: Explore inhabitants");
  await seeInExplorer("h1", name);
  return read;
}

test("the paper's examples: a diagnostic, the counts and both actions", async () => {
  const read = await code.open("paper.pos", paper);
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("\nformula Bad = (forall x. P x) -> Q\n");
  await see(".squiggly-error");
  await eventually(() => assert.match(read(), /Bad = \(forall x\. P x\) -> Q/));
  await code.moveTo(read(), "forall x. P x) -> Q");
  await code.hover(/non-positive-quantifier/);
  await code.run("Delete Line");
  await code.page.locator(".squiggly-error").waitFor({ state: "detached" });

  await code.moveTo(paper, "PaperPrenex =");
  const rows = await (await code.hover(/infinite/i)).locator("tbody tr").allInnerTexts();
  assert.deepEqual(rows[5]?.trim().split(/\s+/), ["8", "36", "1"]);

  await code.act(/^Insert.*inhabitants/);
  await eventually(() => assert.equal(countTerms(read()), countTerms(paper) + 10));
  await code.moveTo(read(), "PaperPrenex =");
  await code.act(/^Insert.*grammar/);
  await eventually(() => assert.match(read(), /^grammar PaperPrenex \{/m));
  assertChecks(read());
});

test("a hole is filled", async () => {
  const text = `${nat}term t : Nat = /\\X. \\z s. s ?\n`;
  const read = await code.open("hole.pos", text);
  await code.moveTo(text, "?");
  await code.hover(/s : X -> X/);
  await code.act(/^Fill/);
  await eventually(() => assert.match(read(), /\\z s\. s z\n/));
});

test("Nat -> Nat is fixed", async () => {
  const text = `${nat}type Step = Nat -> Nat\n`;
  const read = await code.open("step.pos", text);
  await see(".squiggly-error");
  await code.moveTo(text, "Nat -> Nat");
  await code.act(/changes the meaning/);
  await eventually(() => assert.notEqual(read(), text));
  assertChecks(read());
});

test("the diagnostic links to the manual", async () => {
  const text = `${nat}type Step = Nat -> Nat\n`;
  await code.open("why.pos", text);
  await code.moveTo(text, "Nat -> Nat");
  await (await code.hover(/non-positive-quantifier/)).locator("a.code-link").click();
  await eventually(async () => assert.match(await code.visibleText(), /## Why positivity matters/));
});

test("rename, definition, completion and formatting", async () => {
  const text = `${nat}\nexpect   Nat   infinite\n`;
  const read = await code.open("names.pos", text);
  await code.moveTo(text, "Nat   infinite");
  await code.until("F2", code.page.locator(".rename-box input:focus"));
  await code.page.keyboard.type("Number\n");
  await eventually(() => assert.equal(read(), text.replaceAll("Nat", "Number")));
  await code.run("Format Document");
  await eventually(() => assert.match(read(), /^expect Number infinite$/m));
  await code.moveTo(read(), "Number infinite");
  await code.page.keyboard.press("F12");
  await see(".statusbar-item", "Ln 1, Col 6");
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("expect Nu");
  await code.until("Control+Space", code.page.locator(".suggest-widget.visible", { hasText: "Number" }));
});

test("a code lens opens the explorer, which inserts and follows edits", async () => {
  const read = await code.open("bool.pos", bool);
  await code.page.locator(".codelens-decoration a", { hasText: "2 terms" }).click();
  await seeInExplorer(".totals", "2 terms, 1 scheme");
  await code.webview.getByRole("img", { name: "2 terms of size 1" }).waitFor();
  await eventually(async () => assert.equal(await code.webview.locator(".scheme .term").count(), 2));

  const second = code.webview.locator(".term").last();
  const term = await second.locator("code").innerText();
  await second.getByRole("button", { name: /^Insert/ }).click();
  await eventually(() => assert.ok(read().includes(` : Bool = ${term}\n`), read()));
  await press("Insert the grammar");
  await eventually(() => assert.match(read(), /^grammar Bool \{/m));
  assertChecks(read());

  await code.page.locator(".view-line").first().click();
  await code.moveTo(bool, "X -> X -> X");
  await code.page.keyboard.type("X -> ");
  await seeInExplorer(".totals", "3 terms, 1 scheme");
  await code.moveTo(bool, " = forall");
  await code.page.keyboard.type("3");
  await seeInExplorer("h1", "Bool3");
  await code.run("Delete Line");
  await seeInExplorer(".note", "no longer in the file");
});

test("the explorer turns pages of schemes and of a scheme's terms", async () => {
  await explore("pages.pos", paper, "PaperPrenex");
  await press("Next schemes");
  await seeInExplorer("nav", "schemes 6–10");
  await seeInExplorer(".size", "size 8");
  const first = code.webview.locator(".term code").first();
  const earlier = await first.innerText();
  await press(/^Next terms/);
  await seeInExplorer("nav", "terms 5–8");
  assert.notEqual(await first.innerText(), earlier);
  await press(/^Derive/);
  await code.webview.getByAltText(`The derivation of ${await first.innerText()}`).waitFor();
});

test("the explorer draws a counter-model, and keeps the file's text as text", async () => {
  const markup = "<img src=x onerror=alert(1)> </pre><b>bold</b>";
  await explore("peirce.pos", `formula Peirce = {- ${markup} -} ((P -> Q) -> P) -> P\n`, "Peirce");
  await seeInExplorer(".verdict", "empty");
  await seeInExplorer(".statement", markup);
  const picture = await code.webview.locator(".picture img").boundingBox();
  assert.ok(picture && picture.height > 50);
  assert.equal(await code.webview.locator(".statement *").count(), 0);
});

test("the explain command opens the evidence", async () => {
  await code.open("explain.pos", bool);
  await code.run("pos: Explain the verdict");
  await code.pick("DOT");
  await eventually(async () => assert.match(await code.visibleText(), /digraph/));
});

test("an untitled buffer takes abbreviations, and its inlay hints follow the settings", async () => {
  await code.run("View: Close All Editors");
  await code.run("File: New Untitled Text File");
  await code.run("Change Language Mode");
  await code.page.keyboard.type("pos");
  await code.pick("(pos)");
  await code.page.keyboard.type("type T = \\forall X. X \\to X \\to X");
  await eventually(async () => assert.match(await code.visibleText(), /^type T = ∀X\. X → X → X.*2 terms/));
  code.configure({ "pos.inlayHints": false });
  await eventually(async () => assert.equal(await code.visibleText(), "type T = ∀X. X → X → X"));
  await code.run("View: Revert and Close Editor");
});

test("a missing server gets advice", async () => {
  await code.open("missing.pos", nat);
  code.configure({ "pos.path": "/no/such/pos" });
  await see(".notification-toast", /"\/no\/such\/pos" was not found\. Correct the pos\.path setting/);
  await code.run("pos: Show the server's log");
  await eventually(async () => assert.match(await code.visibleText(".output-view"), /was not found/));
});

test("a crashed server is restarted, until it has crashed too often", async () => {
  const [wrapper, pids] = [path.join(code.home, "wrapper"), path.join(code.home, "pids")];
  writeFileSync(pids, "");
  writeFileSync(wrapper, `#!/bin/sh\n[ "$1" = lsp ] && echo $$ >>'${pids}'\nexec '${server}' "$@"\n`, { mode: 0o755 });
  code.configure({ "pos.path": wrapper });
  const text = "expect Nothing empty\n";
  await code.open("crash.pos", text);
  await code.moveTo(text, "Nothing");
  for (const crashes of [0, 1, 2, 3]) {
    const started = () => readFileSync(pids, "utf8").match(/\d+/g) ?? [];
    await eventually(() => assert.equal(started().length, crashes + 1));
    await code.hover(/unknown-name/);
    process.kill(Number(started().at(-1)), "SIGKILL");
  }
  const toast = code.page.locator(".notification-toast", { hasText: "keeps crashing" });
  await toast.waitFor();
  await code.page.locator(".squiggly-error").waitFor({ state: "detached" });
  await toast.getByRole("button", { name: "Restart" }).click();
  await see(".squiggly-error");
});
