import assert from "node:assert/strict";
import { homedir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { finishedAbbreviation } from "../../src/abbreviation";
import { moved } from "../../src/offsets";
import { locate, probe } from "../../src/program";
import { brief, counted, log10 } from "../../src/webview/numbers";

test("an abbreviation counts only once it is finished", () => {
  assert.deepEqual(finishedAbbreviation("T = \\forall "), { offset: 4, typed: "\\forall ", symbol: "∀" });
  assert.deepEqual(finishedAbbreviation("A \\to "), { offset: 2, typed: "\\to", symbol: "→" });
  assert.deepEqual(finishedAbbreviation("\\lambda("), { offset: 0, typed: "\\lambda", symbol: "λ" });
  for (const text of ["\\to", "\\total ", "\\to.", "\\x ", "/\\Lambda ", "to ", "\\constructor "]) {
    assert.equal(finishedAbbreviation(text), undefined, text);
  }
});

test("an offset follows its character through changes", () => {
  const change = (rangeOffset: number, rangeLength: number, text: string) => ({ rangeOffset, rangeLength, text });
  assert.equal(moved(5, [change(5, 0, "ab")]), 7);
  assert.equal(moved(5, [change(6, 3, ""), change(1, 4, "x")]), 2);
  assert.equal(moved(5, [change(4, 2, "xy")]), undefined);
});

test("pos.path may be a name, or a path from the home or workspace folder", () => {
  const find = (setting: string) => locate(setting, "no extension", "/project");
  assert.equal(find(""), "pos");
  assert.equal(find(" pos-next "), "pos-next");
  assert.equal(find("~/bin/pos"), path.join(homedir(), "bin", "pos"));
  assert.equal(find("./pos"), path.resolve("/project/pos"));
  assert.equal(find("${workspaceFolder}/bin/pos"), path.resolve("/project/bin/pos"));
});

test("a program that cannot run says why", async () => {
  await assert.rejects(probe("./no-such-pos"), /"\.\/no-such-pos" was not found/);
  await assert.rejects(probe("./package.json"), /is not executable/);
  await assert.rejects(probe("false"), /does not run/);
});

test("counts of any length are exact in words and approximate in the plot", () => {
  assert.equal(counted("1", "term"), "1 term");
  assert.equal(counted("12345678901234567891", "term"), "12,345,678,901,234,567,891 terms");
  assert.deepEqual(["9999", "12345", "99999", "25" + "0".repeat(400)].map(brief), ["9999", "1.2e4", "1.0e5", "2.5e401"]);
  assert.equal(log10("1" + "0".repeat(400)), 400);
});
