// What the user is told when the server is missing or crashes.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { eventually } from "../../../shared/testing";
import { code } from "./shared";
import { server } from "./workbench";

test("a missing server gets advice", async () => {
  await code.open("missing.pos", "");
  code.configure({ "pos.path": "/no/such/pos" });
  await code.see(".notification-toast", /"\/no\/such\/pos" was not found\. Correct the pos\.path setting/);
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
  await code.see(".squiggly-error");
});
