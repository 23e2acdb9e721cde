// The workbench that the tests share. Its folder starts untrusted, with a program in it that the user's settings name.
import { after, afterEach, before } from "node:test";
import { Workbench } from "./workbench";

export let code: Workbench;

before(async () => {
  const files = { pos: '#!/bin/sh\ntouch "$0.ran"\n' };
  code = await Workbench.launch({ untrusted: true, settings: { "pos.path": "./pos" }, files });
});
afterEach(() => code.configure({}));
after(() => code.close());

/** Waits for something in the explorer. */
export const see = (selector: string, hasText?: string | RegExp) => code.webview.locator(selector, { hasText }).first().waitFor();
/** Clicks a button of the explorer. */
export const press = (name: string | RegExp) => code.webview.getByRole("button", { name }).first().click();
