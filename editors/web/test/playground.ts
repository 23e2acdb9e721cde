// Serves dist/ with the command that users run, and opens it in Chromium.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { patienceMs, typeSlowly } from "../../shared/testing";

export class Site {
  private constructor(
    readonly address: string,
    private readonly browser: Browser,
    private readonly stop: () => void,
  ) {}

  static async launch(): Promise<Site> {
    assert.ok(existsSync("dist/index.html"), "There is no dist/: run npm run build");
    const browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu"],
    });
    const server = spawn(process.execPath, ["dist/serve.mjs", "0"], { stdio: ["ignore", "pipe", "inherit"] });
    const address = /http:\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
    return new Site(address, browser, () => server.kill());
  }

  async close(): Promise<void> {
    this.stop();
    await this.browser.close();
  }

  /** A tab in a fresh profile, with nothing loaded yet. */
  async tab(options: BrowserContextOptions = {}): Promise<Tab> {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await this.browser.newContext({ viewport: { width: 1280, height: 800 }, permissions, ...options });
    context.setDefaultTimeout(patienceMs);
    return new Tab(await context.newPage(), this.address);
  }
}

export class Tab {
  /** Uncaught errors, breaches of the content security policy, and requests to other sites. */
  readonly faults: string[] = [];

  constructor(
    readonly page: Page,
    private readonly address: string,
  ) {
    page.on("pageerror", (error) => this.faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && this.faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith("http") && !request.url().startsWith(address) && this.faults.push(request.url()));
  }

  async visit(fragment: Record<string, string> = {}): Promise<void> {
    await this.page.goto(`${this.address}#${new URLSearchParams(fragment).toString()}`);
    await this.ready();
  }

  async ready(): Promise<void> {
    await this.page.locator("#status").waitFor({ state: "hidden" });
  }

  /** Opens the user's own work, and empties it. */
  async startEmpty(): Promise<void> {
    await this.visit();
    await this.page.locator("#editor .cm-content").click();
    await this.press("Control+A", "Delete");
  }

  type(text: string): Promise<void> {
    return typeSlowly(this.page.keyboard, text);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  async click(name: string | RegExp, within = "body"): Promise<void> {
    await this.page.locator(within).getByRole("button", { name }).first().click();
  }

  async see(selector: string, hasText?: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText }).first().waitFor();
  }

  /** The lines that the editor shows, without its hints. */
  async text(): Promise<string> {
    const lines = await this.page.locator("#editor .cm-line").evaluateAll((nodes) =>
      nodes.map((node) => {
        const copy = node.cloneNode(true) as Element;
        copy.querySelectorAll(".hint").forEach((hint) => hint.remove());
        return copy.textContent;
      }),
    );
    return lines.join("\n");
  }
}
