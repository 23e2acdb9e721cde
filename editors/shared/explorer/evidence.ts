// The picture from pos/explain: a derivation, a counter-model or a search tree.
import { element, section, type Child, type Section } from "./dom";
import type { Subject } from "./host";

/** A picture shrinks this far to fit the panel. Past that it scrolls. */
const smallestScale = 0.85;

export class Evidence {
  private readonly section: Section;
  readonly node: HTMLDetailsElement;
  /** The term to derive, if not the server's own choice. */
  private term: string | undefined;

  constructor(title: string) {
    this.section = section("evidence", title);
    this.node = this.section.node;
  }

  hide(): void {
    this.term = undefined;
    this.section.hide();
  }

  show(subject: Subject): Promise<void> {
    return this.section.show(() => this.picture(subject));
  }

  async derive(subject: Subject, term: string): Promise<void> {
    this.term = term;
    this.node.open = true;
    await this.show(subject);
    this.node.scrollIntoView();
  }

  private async picture(subject: Subject): Promise<Child[]> {
    const { term } = this;
    const { text: svg } = await subject.ask("pos/explain", { format: "svg", term }).catch((error: unknown) => {
      // After an edit the chosen term may no longer be a proof, and the next drawing goes without it.
      this.term = undefined;
      throw error;
    });
    // As an image, the SVG can neither run scripts nor load anything.
    const image = element("img", "");
    image.alt = term === undefined ? "The evidence for the verdict" : `The derivation of ${term}`;
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    image.style.minWidth = `${Math.round(image.naturalWidth * smallestScale)}px`;
    const frame = element("div", "picture", image);
    frame.tabIndex = 0;
    return [frame];
  }
}
