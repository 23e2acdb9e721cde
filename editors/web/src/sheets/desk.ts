// The sheet that is in the editor, and the rules by which no text is lost:
//
//   - Every edit is stored at once. The first edit to an example or a link makes it one of the user's sheets.
//   - Opening something never replaces a sheet. It opens beside the others.
//   - Tabs with the same sheet follow each other. Should one fall behind and write, both texts are kept.
import type { Workbench } from "../editor/workbench";
import { notify, part, showBanner } from "../page";
import { download } from "./files";
import { newSheet, type Sheet, type Sheets, type Source } from "./store";

const untitled = "Untitled";

/** Fires "moved" when the open sheet's fragment changes. */
export class Desk extends EventTarget {
  private readonly nameField = part("sheet-name", HTMLInputElement);
  /** The open sheet, as this tab last read or wrote it. */
  private open: Sheet | undefined;

  constructor(
    private readonly sheets: Sheets,
    private readonly workbench: Workbench,
  ) {
    super();
    workbench.addEventListener("edit", () => this.save({ text: workbench.text }));
    this.nameField.addEventListener("input", () => this.save({ name: this.nameField.value.trim() || untitled }));
    this.nameField.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        event.preventDefault();
        workbench.focus();
      }
    });
    sheets.addEventListener("elsewhere", () => this.follow());
    sheets.addEventListener("change", () => this.showState());
    addEventListener("beforeunload", (event) => (sheets.unsaved.length > 0 ? event.preventDefault() : undefined));
  }

  get sheet(): Sheet | undefined {
    return this.open;
  }

  /** The address that brings the open sheet back. */
  get fragment(): string {
    const { open } = this;
    return open && this.sheets.get(open.id) ? `sheet=${open.id}` : (open?.origin ?? "edit");
  }

  show(sheet: Sheet): void {
    this.open = sheet;
    this.nameField.value = sheet.name;
    this.workbench.open(sheet.id, sheet.text);
    showBanner("sheet-banner");
    this.showState();
    this.dispatchEvent(new Event("moved"));
  }

  /** Opens a link or an example. Whoever has worked on it before gets that work, with the original one press away. */
  visit(source: Source): void {
    const original = newSheet(source);
    const copy = this.sheets.live().find(({ origin }) => origin !== undefined && origin === source.origin);
    this.show(copy ?? original);
    if (copy && copy.text !== original.text) {
      const offer = { label: "Open the original", press: () => this.show(original) };
      showBanner("sheet-banner", "You have opened this before. This is your copy, with your changes.", offer);
    }
  }

  /** Stores a text as a new sheet, and opens it. */
  add(source: Source): void {
    const sheet = newSheet({ ...source, name: this.sheets.freeName(source.name) });
    this.sheets.put(sheet);
    this.show(sheet);
  }

  /** An empty sheet is not stored until something is typed in it. */
  startEmpty(): void {
    this.show(newSheet({ name: this.sheets.freeName(untitled), text: "" }));
  }

  private save(change: Partial<Source>): void {
    const before = this.open;
    if (!before) {
      return;
    }
    const stored = this.sheets.get(before.id);
    if (stored && stored.text !== before.text) {
      const rescued = newSheet({ name: this.sheets.freeName(`${stored.name} (other tab)`), text: stored.text });
      this.sheets.put(rescued);
      notify(`Another tab changed this sheet meanwhile. Its text is kept as “${rescued.name}”.`);
    }

    const name = change.name ?? stored?.name ?? this.sheets.freeName(before.name);
    this.open = { ...before, ...change, name, changed: Date.now(), deleted: false };
    this.sheets.put(this.open);
    if (change.name === undefined) {
      this.nameField.value = name;
    }
    if (!stored) {
      this.dispatchEvent(new Event("moved"));
    }
  }

  /** Takes over what another tab has stored, as an edit that undo can take back. */
  private follow(): void {
    const stored = this.open && this.sheets.get(this.open.id);
    if (stored && stored.name !== this.open?.name) {
      this.nameField.value = stored.name;
    }
    if (stored) {
      this.open = stored;
      this.workbench.catchUp(stored.text);
    }
    this.showState();
  }

  private showState(): void {
    const { unsaved } = this.sheets;
    part("sheet-state", HTMLElement).textContent = this.state();
    if (unsaved.length === 0) {
      showBanner("storage-banner");
      return;
    }
    const names = unsaved.map(({ name }) => `“${name}”`).join(", ");
    const offer = { label: "Download", press: () => this.sheets.unsaved.forEach(download) };
    showBanner("storage-banner", `This browser’s storage is full or turned off, so ${names} will be lost with this tab.`, offer);
  }

  private state(): string {
    const stored = this.open && this.sheets.get(this.open.id);
    if (!stored) {
      return this.open?.origin === undefined ? "Saved as you type" : "Edit it to keep a copy";
    }
    if (stored.deleted) {
      return "Deleted. An edit restores it";
    }
    return this.sheets.unsaved.includes(stored) ? "Not saved" : "Saved in this browser";
  }
}
