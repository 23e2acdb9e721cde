// Keeping work: any number of sheets, through closed tabs, second tabs and a full storage.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { ElementHandle } from "puppeteer-core";
import { eventually } from "../../../shared/testing";
import type { Scenarios } from "../scenario";
import type { Tab } from "../tab";

async function openSheet(tab: Tab, name: string) {
  await tab.click("Sheets");
  await tab.clickOn("#own-sheets strong", new RegExp(`^${name}$`));
}

/** The name and the content of the file that a button downloads. The browser is kept from saving it. */
async function downloaded(tab: Tab, within: string) {
  const file = await tab.page.evaluateHandle(() => {
    const caught: { name?: string; content?: Blob | MediaSource } = {};
    URL.createObjectURL = (content) => `blob:${String((caught.content = content) instanceof Blob)}`;
    HTMLAnchorElement.prototype.click = function () {
      caught.name = this.download;
    };
    return caught;
  });
  await tab.click("Download", within);
  return file.evaluate(async ({ name, content }) => [name, await (content as Blob).text()]);
}

export const sheets: Scenarios = {
  "sheets keep their text and their undo, and an edited example outlasts the tab": async (tab, visitor) => {
    await tab.withoutProver();
    await tab.startEmpty();
    await tab.type("type One = a");
    await tab.clickOn("#sheet-name");
    await tab.press("Control+a");
    await tab.type("First\n b");
    await tab.holds("type One = a b");
    assert.deepEqual(await downloaded(tab, "#sheet-bar"), ["First.pos", "type One = a b"]);

    await tab.visit({ example: "paper" });
    await tab.holds(/PaperPrenex/);
    await tab.press("Control+z", "Control+Home");
    await tab.type("-- mine\n");
    await openSheet(tab, "First");
    await tab.holds("type One = a b");
    await tab.click("Undo");
    await eventually(async () => assert.ok((await tab.text()).length < "type One = a b".length));
    await tab.click("Redo");
    await tab.holds("type One = a b");

    const later = await (await visitor.tab()).withoutProver();
    await tab.page.close();
    await later.visit();
    await later.holds("type One = a b");
    await later.visit({ example: "paper" });
    await later.holds(/^-- mine\n-- The examples/);
    await later.click("Open the original");
    await later.holds(/^-- The examples/);
    await openSheet(later, "The paper’s own examples");
    await later.holds(/^-- mine/);

    await later.click("Sheets");
    await later.click("Delete First");
    await later.click("Restore First");
    await later.clickOn("#own-sheets strong", "First");
    await later.holds("type One = a b");
  },

  "two tabs with one sheet follow each other, and one that fell behind overwrites nothing": async (first, visitor) => {
    await first.withoutProver();
    await first.startEmpty();
    await first.type("type T = a");
    const second = await (await visitor.tab()).withoutProver();
    await second.page.evaluateOnNewDocument(() => {
      addEventListener("storage", (event) => document.body.dataset.asleep !== undefined && event.stopImmediatePropagation());
    });
    await second.visit(new URL(first.page.url()).hash.slice(1));
    await second.holds("type T = a");
    await second.press("Control+a");
    await second.type("type U = b");
    await first.page.bringToFront();
    await first.holds("type U = b");
    await first.clickOn("#editor");
    await eventually(async () => {
      await first.press("Control+z");
      assert.equal(await first.text(), "type T = a");
    });
    await second.holds("type T = a");

    await second.page.evaluate(() => void (document.body.dataset.asleep = ""));
    await first.press("Control+End");
    await first.type("1");
    await second.page.bringToFront();
    await second.page.waitForFunction(() => JSON.stringify(localStorage).includes("type T = a1"));
    await second.clickOn("#editor");
    await second.type("2");
    await second.holds("type T = a2");
    await second.see("#notice", "other tab");
    await second.click("Sheets");
    await second.clickOn("#own-sheets strong", "other tab");
    await second.holds("type T = a1");
  },

  "files open as sheets of their own, and one that is no text is refused": async (tab) => {
    const folder = mkdtempSync(path.join(tmpdir(), "pos-files-"));
    const open = async (name: string, content: Buffer) => {
      writeFileSync(path.join(folder, name), content);
      const picker = (await tab.page.$("#file-picker")) as ElementHandle<HTMLInputElement>;
      await picker.uploadFile(path.join(folder, name));
    };
    try {
      await tab.withoutProver();
      await tab.startEmpty();
      await tab.type("-- mine");
      await open("homework.pos", Buffer.from("\uFEFFformula A = P → P\r\n-- é", "utf16le"));
      await tab.holds("formula A = P → P\n-- é");
      await open("homework.pos", Buffer.from("-- é", "latin1"));
      await tab.holds("-- é");
      await open("picture.png", Buffer.from([0x89, 0x50, 0, 0]));
      await tab.see("#notice", "picture.png is not a text file");
      await (await tab.find("#editor")).evaluate((editor) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["-- dropped"], "dropped.pos"));
        editor.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      });
      await tab.holds("-- dropped");
      await tab.click("Sheets");
      assert.deepEqual((await tab.texts("#own-sheets strong")).sort(), ["Untitled", "dropped", "homework", "homework 2"]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },

  "when the storage is full the page says so, and keeps the text for download": async (tab) => {
    await tab.page.evaluateOnNewDocument(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await tab.withoutProver();
    await tab.startEmpty();
    await tab.type("type T = a");
    await tab.see("#sheet-state", "Not saved");
    await tab.visit({ example: "tour" });
    await tab.holds(/A tour/);
    await tab.see("#storage-banner", "“Untitled” will be lost");
    assert.deepEqual(await downloaded(tab, "#storage-banner"), ["Untitled.pos", "type T = a"]);
    assert.equal(await tab.page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true }))), false);
    await openSheet(tab, "Untitled");
    await tab.holds("type T = a");
  },
};
