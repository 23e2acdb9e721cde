// The extension in a workspace that the user has not trusted.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { Workbench } from "./workbench";

test("a relative pos.path in the user's settings does not run the workspace's program", async (t) => {
  const files = { pos: '#!/bin/sh\ntouch "$0.ran"\n' };
  const code = await Workbench.launch({ untrusted: true, settings: { "pos.path": "./pos" }, files });
  t.after(() => code.close());
  await code.open("id.pos", "formula Id = P -> P\n");
  await code.see(".notification-toast", "not trusted");
  await code.see(".codelens-decoration", "one ");
  assert.equal(existsSync(path.join(code.home, "proofs/pos.ran")), false);
});
