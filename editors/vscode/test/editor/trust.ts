// The extension in a workspace that the user has not trusted, and then trusts.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { eventually } from "../../../shared/testing";
import { code } from "./shared";

test("a relative pos.path in the user's settings runs the workspace's program only once that is trusted", async (t) => {
  t.after(() => code.configureMachine({}));
  const hasRun = () => existsSync(path.join(code.home, "proofs/pos.ran"));
  await code.open("id.pos", "formula Id = P -> P\n");
  await code.see(".notification-toast", "not trusted");
  await code.see(".codelens-decoration", "one proof");
  assert.equal(hasRun(), false);

  await code.run("Workspaces: Manage Workspace Trust");
  await code.page.locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ }).first().click();
  await eventually(() => assert.ok(hasRun()));
  // That program is no server.
  await code.see(".notification-toast", "stopped while starting");
  await code.run("Notifications: Clear All Notifications");
});
