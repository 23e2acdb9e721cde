// The server's worker: busy, crashed, and not loaded. These need Chromium's own protocol.
import assert from "node:assert/strict";
import type { HTTPRequest } from "puppeteer-core";
import { eventually, hopeless } from "../../../shared/testing";
import type { Scenarios } from "../scenario";
import type { Tab } from "../tab";

async function crash(tab: Tab) {
  await eventually(() => assert.equal(tab.page.workers().length, 1));
  const [running] = tab.page.workers();
  assert.ok(running);
  // The worker may be gone before it can answer.
  await running.evaluate("setTimeout(() => { throw new Error('crash'); })").catch(() => undefined);
  await eventually(() => assert.ok(!tab.page.workers().includes(running)));
}

export const worker: Scenarios = {
  "diagnostics and answers come while a hopeless search is still running": async (tab) => {
    await tab.visit({ text: `\n${hopeless("Hard")}expect Hard empty\n` });
    await tab.see("#explorer .answer", "Searching");
    await tab.click("Pin this declaration");
    await tab.press("Control+Home");
    await tab.type("expect No 1");
    await tab.see("#actions .problem", "No");
    await tab.see("#explorer .answer", "Searching");
  },

  "a failed download can be tried again, and a crashed worker is restarted, with the text intact": async (tab, visitor) => {
    await tab.page.setRequestInterception(true);
    const download = new Promise<HTTPRequest>((resolve) => {
      let held = false;
      tab.page.on("request", (request) => {
        if (held || !request.url().endsWith(".wasm.br")) {
          void request.continue();
        } else {
          held = true;
          resolve(request);
        }
      });
    });
    await tab.startEmpty();
    await tab.see("#status progress");
    await tab.type("type T = X -> X");
    await (await download).respond({ status: 503 });
    await tab.see("#status", "could not be loaded");
    await tab.click("Try again");
    await tab.see("#explorer .answer", "Exactly one");

    await crash(tab);
    await tab.clickOn("#editor");
    await tab.type(" -> X");
    await tab.see("#explorer .answer", "Exactly 2");
    await eventually(async () => {
      await crash(tab);
      assert.match((await tab.texts("#status")).join(), /keeps crashing/);
    });
    await tab.type(" -> X");
    await tab.see("#explorer .answer", "Exactly 3");
    await tab.holds("type T = X -> X -> X -> X");
    assert.deepEqual(visitor.faults.splice(0).filter((fault) => !fault.includes("crash")), []);
  },

  "a formula too deep for the browser's stack is said to be": async (tab, visitor) => {
    await tab.visit(`text=formula D = ${"(".repeat(9000)}P${")".repeat(9000)}`);
    await tab.see("#status", "nested too deeply");
    assert.deepEqual(visitor.faults.splice(0).filter((fault) => !fault.includes("call stack")), []);
  },
};
