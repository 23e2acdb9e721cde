// A scenario is a test that any browser can run.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Site, type BrowserName, type Visitor } from "./site";
import type { Tab } from "./tab";

/** Each starts in a blank tab of a visitor who has never been here. */
export type Scenarios = Record<string, (tab: Tab, visitor: Visitor) => Promise<void>>;

/** Each starts in an empty sheet. Loading the prover takes longer than most of them do, so they share a tab. */
export type SheetScenarios = Record<string, (tab: Tab) => Promise<void>>;

export function runIn(browser: BrowserName, fresh: Scenarios, inASheet: SheetScenarios): void {
  let site: Site;
  before(async () => {
    site = await Site.launch(browser);
  });
  after(() => site.close());

  for (const [name, play] of Object.entries(fresh)) {
    test(`${browser}: ${name}`, async (t) => {
      const visitor = await site.visitor();
      t.after(() => visitor.leave());
      await play(await visitor.tab(), visitor);
      assert.deepEqual(visitor.faults, []);
    });
  }

  let idle: { visitor: Visitor; tab: Tab } | undefined;
  for (const [name, play] of Object.entries(inASheet)) {
    test(`${browser}: ${name}`, async () => {
      const visitor = idle?.visitor ?? (await site.visitor());
      const tab = idle?.tab ?? (await visitor.tab());
      // A scenario that fails may leave the tab in any state, and does not pass it on.
      idle = undefined;
      await tab.startEmpty();
      await play(tab);
      assert.deepEqual(visitor.faults, []);
      idle = { visitor, tab };
    });
  }
}
