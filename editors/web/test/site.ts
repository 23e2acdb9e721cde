// Serves dist/ with the command that users run, and opens it in a browser that is installed on this machine.
// Puppeteer drives both: Chromium through its own protocol, and Firefox through WebDriver BiDi.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { launch, type Browser, type BrowserContext, type ConsoleMessage, type LaunchOptions, type Viewport } from "puppeteer-core";
import { Tab } from "./tab";

const browsers = {
  chromium: {
    browser: "chrome",
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--disable-gpu",
      // Parts of its window are web pages too. Loading those for each visitor would double the work of a test.
      "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,SpareRendererForSitePerProcess",
      // Chromium does not start as root with its sandbox.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  },
  firefox: {
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    // Without a screen it takes itself to have no mouse. The last setting lets a test read the clipboard.
    extraPrefsFirefox: { "ui.primaryPointerCapabilities": 6, "ui.allPointerCapabilities": 6, "dom.events.testing.asyncClipboard": true },
  },
} satisfies Record<string, LaunchOptions>;

export type BrowserName = keyof typeof browsers;

export const desktop: Viewport = { width: 1100, height: 720 };

export class Site {
  private constructor(
    readonly name: BrowserName,
    readonly address: string,
    private readonly browser: Browser,
    private readonly stop: () => void,
  ) {}

  static async launch(name: BrowserName): Promise<Site> {
    assert.ok(existsSync("dist/index.html"), "There is no dist/: run npm run build");
    const browser = await launch({ ...browsers[name], defaultViewport: desktop, timeout: 120_000 });
    const server = spawn(process.execPath, ["dist/serve.mjs", "0"], { stdio: ["ignore", "pipe", "inherit"] });
    const address = /http:\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
    return new Site(name, address, browser, () => server.kill());
  }

  async close(): Promise<void> {
    this.stop();
    await this.browser.close();
  }

  /** A browser profile with nothing stored. */
  async visitor(): Promise<Visitor> {
    const context = await this.browser.createBrowserContext();
    if (this.name === "chromium") {
      const clipboard = ["clipboard-read", "clipboard-write"].map((name) => ({ permission: { name }, state: "granted" as const }));
      await context.setPermission(this.address, ...clipboard);
    }
    return new Visitor(context, this.address);
  }
}

export class Visitor {
  /** Uncaught errors, breaches of the content security policy, and requests to other sites, in any tab. */
  readonly faults: string[] = [];

  constructor(
    private readonly context: BrowserContext,
    private readonly address: string,
  ) {}

  /** A tab with nothing loaded yet. */
  async tab(): Promise<Tab> {
    const page = await this.context.newPage();
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => isBreach(message) && this.faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith("http") && !request.url().startsWith(this.address) && this.faults.push(request.url()));
    return new Tab(page, this.address);
  }

  leave(): Promise<void> {
    return this.context.close();
  }
}

/** When a key replaces coloured text, Chromium itself tries to keep the colour in a style attribute. No script of ours is then running. */
function isBreach(message: ConsoleMessage): boolean {
  const byTheBrowser = message.text().startsWith("Applying inline style") && message.location().lineNumber === undefined;
  return /Content.Security.Policy/.test(message.text()) && !byTheBrowser;
}
