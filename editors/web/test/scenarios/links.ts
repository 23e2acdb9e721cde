// Links, and the work and links of release a8b8e3f.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Scenarios } from "../scenario";

/** What that release had stored, and the links that it had copied, after a session with it. */
const released = JSON.parse(readFileSync("test/release-a8b8e3f.json", "utf8")) as {
  localStorage: Record<string, string>;
  sessionStorage: Record<string, string>;
  links: { sheet: string; questionAndSheet: string };
};

function contentOf(fragment: string): unknown {
  return JSON.parse(gunzipSync(Buffer.from(fragment.replace("link=", ""), "base64url")).toString());
}

export const links: Scenarios = {
  "a link carries one sheet or one question, packed, and does not open if it was cut short": async (tab, visitor) => {
    const text = "formula F = P ∧ Q -> P -- é + & # %\n".repeat(15);
    await tab.visit({ text });
    await tab.holds(text);
    await tab.press("Control+End");
    await tab.type("-- secret");
    const sheetLink = await tab.share("Share");
    assert.deepEqual(contentOf(sheetLink), { name: "Shared sheet", text: `${text}-- secret` });
    assert.ok(sheetLink.length < text.length / 2);

    await tab.click("Ask", "header");
    await tab.see("#question");
    await tab.type("P -> P\n");
    const questionLink = await tab.share("Share this question");
    assert.deepEqual(contentOf(questionLink), { ask: "P -> P" });

    const other = await (await visitor.tab()).withoutProver();
    await other.visit(questionLink);
    await other.holds("P -> P", "#question-box");
    for (const cut of [sheetLink.slice(0, -2), sheetLink.slice(0, 40), "link=", "text=P+%E2%88", "text=P+%E"]) {
      await other.visit(sheetLink);
      await other.holds(`${text}-- secret`);
      await other.gone("#address-banner");
      await other.visit(cut);
      await other.see("#address-banner", "incomplete");
      await other.gone("#editor");
    }
    await other.visit({ sheet: "elsewhere" });
    await other.see("#address-banner", "another browser");
  },

  "work that release a8b8e3f saved, and links that it made, open": async (tab) => {
    const own = "formula Mine = P ∧ Q → Q\n-- é + & # %";
    await tab.page.goto(`${tab.address}icon.svg`);
    await tab.page.evaluate((stored) => {
      Object.assign(localStorage, stored.localStorage);
      Object.assign(sessionStorage, stored.sessionStorage);
    }, released);
    await tab.page.goto(tab.address);
    await tab.holds(own);
    await tab.see('html[data-theme="dark"]');
    await tab.page.reload();
    await tab.holds(own);
    await tab.click("Sheets");
    assert.deepEqual((await tab.texts("#own-sheets strong")).sort(), ["My work", "Reasoning with ∀ and ∃"]);
    await tab.press("Escape");

    await tab.visit({ example: "predicate" });
    await tab.holds(/^-- my answer$/m);
    await tab.visit(released.links.sheet);
    await tab.holds(own);
    await tab.visit(released.links.questionAndSheet);
    await tab.see("#answer", "Exactly 4");
    await tab.click("Open the sheet");
    await tab.see("#editor");
    await tab.holds(own);
  },
};
