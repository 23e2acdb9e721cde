// What a person does in a tab of the playground, and what they see there. Whatever looks for something
// waits until it is on show, so no test depends on the machine's speed.
import assert from "node:assert/strict";
import type { ElementHandle, KeyInput, Page } from "puppeteer-core";
import { eventually, patienceMs, typeSlowly } from "../../shared/testing";

type Text = string | RegExp;

export class Tab {
  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    page.setDefaultTimeout(patienceMs);
  }

  /** Loads the page, or follows a link within it. The fields make up the fragment. */
  async visit(fields: Record<string, string> | string = ""): Promise<void> {
    const fragment = typeof fields === "string" ? fields : new URLSearchParams(fields).toString();
    if (this.page.url().startsWith(this.address)) {
      await this.page.evaluate((hash) => void (location.hash = hash), fragment);
    } else {
      await this.page.goto(fragment === "" ? this.address : `${this.address}#${fragment}`);
    }
    await this.see("main");
  }

  /** Keeps the prover from ever arriving. A scenario that does not need it is then much quicker. */
  async withoutProver(): Promise<this> {
    await this.page.evaluateOnNewDocument(() => {
      window.fetch = () => new Promise(() => undefined);
    });
    return this;
  }

  /** Opens an empty sheet, which has the keyboard. */
  async startEmpty(): Promise<void> {
    await this.visit("edit");
    await this.click("New");
    await this.holds("");
  }

  /** Types key by key, as fast as the browser takes them. */
  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  typeSlowly(text: string): Promise<void> {
    return typeSlowly(this.page.keyboard, text);
  }

  /** Each is a key, perhaps after some that are held: "Control+z". */
  async press(...chords: string[]): Promise<void> {
    const { keyboard } = this.page;
    for (const chord of chords) {
      const keys = chord.split("+") as KeyInput[];
      for (const key of keys) {
        await keyboard.down(key);
      }
      for (const key of keys.toReversed()) {
        await keyboard.up(key);
      }
    }
  }

  /** Presses Tab until the control of this name has the keyboard. */
  async tabTo(name: Text, chord = "Tab"): Promise<void> {
    for (let presses = 0; presses < 80; presses++) {
      await this.press(chord);
      if (matches(await this.focused(), name)) {
        return;
      }
    }
    assert.fail(`Tab does not reach ${String(name)}`);
  }

  /** The name of what has the keyboard. */
  focused(): Promise<string> {
    return this.page.evaluate(() => {
      const node = document.activeElement?.shadowRoot?.activeElement ?? document.activeElement;
      return node === document.body ? "" : (node?.ariaLabel ?? node?.textContent.trim() ?? "");
    });
  }

  /** Clicks the button or link whose name is, or matches, this. */
  async click(name: Text, within = "body"): Promise<void> {
    const pattern = typeof name === "string" ? new RegExp(`^${escaped(name)}$`) : name;
    await this.clickOn(`${within} :is(button, a, summary):not([aria-disabled="true"])`, pattern);
  }

  /** The page may move the match, or draw it again, just before the click. That click is stopped, and another is made. */
  clickOn(selector: string, text: Text = "", count = 1): Promise<void> {
    return eventually(async () => {
      const target = await this.find(selector, text);
      const { x, y } = await target.evaluate(middleOf);
      const guard = await target.evaluateHandle(stopStrayClicks);
      await this.page.mouse.click(x, y, { count });
      assert.ok(await guard.evaluate((watch) => watch.end()), `The click missed ${selector} with ${String(text)}`);
    });
  }

  async hover(selector: string, text: Text = ""): Promise<void> {
    const { x, y } = await (await this.find(selector, text)).evaluate(middleOf);
    await this.page.mouse.move(x, y);
  }

  async see(selector: string, text: Text = ""): Promise<void> {
    await this.find(selector, text);
  }

  gone(selector: string): Promise<void> {
    return eventually(async () => assert.deepEqual(await this.texts(selector), []));
  }

  /** The text of each visible match. */
  async texts(selector: string): Promise<string[]> {
    const found = await this.page.evaluateHandle(visible, selector, "");
    return found.evaluate((nodes) => nodes.map((node) => node.textContent));
  }

  /** Waits until the editor shows this text, or the box for questions does. */
  holds(text: Text, editor: "#editor" | "#question-box" = "#editor"): Promise<void> {
    return eventually(async () => {
      const shown = await this.text(editor);
      assert.ok(matches(shown, text), `${editor} has ${JSON.stringify(shown)}, not ${String(text)}`);
    });
  }

  /** The lines that an editor shows, without its hints. */
  text(editor = "#editor"): Promise<string> {
    return this.page.$eval(editor, ({ shadowRoot }) => {
      const lines = Array.from(shadowRoot?.querySelectorAll(".cm-line") ?? [], (line) => {
        const copy = line.cloneNode(true) as Element;
        copy.querySelectorAll(".hint, .cm-placeholder").forEach((widget) => widget.remove());
        return copy.textContent;
      });
      return lines.join("\n");
    });
  }

  /** Presses a button that copies a link, and returns the link's fragment. */
  async share(button: string): Promise<string> {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.click(button);
    let link = "";
    await eventually(async () => {
      link = await this.page.evaluate(() => navigator.clipboard.readText());
      assert.ok(link.startsWith(`${this.address}#`), "No link has been copied");
    });
    return new URL(link).hash.slice(1);
  }

  /** The first visible match whose name or text has the given text. */
  async find(selector: string, text: Text = ""): Promise<ElementHandle> {
    const source = typeof text === "string" ? escaped(text) : text.source;
    const deadline = Date.now() + patienceMs;
    while (Date.now() < deadline) {
      const found = await this.page.evaluateHandle(visible, selector, source);
      const first = (await found.evaluateHandle((nodes) => nodes[0])).asElement();
      if (first) {
        return first as ElementHandle;
      }
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    assert.fail(`No ${selector} has ${String(text)}. They have: ${JSON.stringify(await this.texts(selector))}`);
  }
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function matches(shown: string, text: Text): boolean {
  return typeof text === "string" ? shown === text : text.test(shown);
}

/** Runs in the page. It looks inside the editors too, which have shadow roots. */
function visible(selector: string, source: string): Element[] {
  const editors = Array.from(document.querySelectorAll("div[id]")).flatMap(({ shadowRoot }) => shadowRoot ?? []);
  const nodes = [document, ...editors].flatMap((root) => Array.from(root.querySelectorAll(selector)));
  const pattern = new RegExp(source);
  return nodes.filter((node) => node.checkVisibility() && [node.ariaLabel ?? "", node.textContent.trim()].some((name) => pattern.test(name)));
}

/** Runs in the page. */
function middleOf(node: Element): { x: number; y: number } {
  node.scrollIntoView({ block: "nearest", inline: "nearest" });
  const { left, top, width, height } = node.getClientRects()[0] ?? new DOMRect();
  return { x: left + width / 2, y: top + height / 2 };
}

/** Runs in the page. Until the target has been clicked, the mouse reaches nothing else. `end` says whether it was. */
function stopStrayClicks(target: Element): { end(): boolean } {
  const watching = new AbortController();
  // Of an editor's parts, which it may draw again at the first touch, that touch is enough.
  const decisive = target.closest("button, a, summary") ? "click" : "mousedown";
  for (const type of ["mousedown", "click"]) {
    addEventListener(
      type,
      (event) => {
        const hit = event.composedPath().includes(target.closest("a") ?? target) && target.ariaDisabled !== "true";
        if (!hit) {
          event.preventDefault();
          event.stopImmediatePropagation();
        } else if (type === decisive) {
          watching.abort();
        }
      },
      { capture: true, signal: watching.signal },
    );
  }
  return {
    end() {
      const hit = watching.signal.aborted;
      watching.abort();
      return hit;
    },
  };
}
