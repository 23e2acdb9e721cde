// The picture from pos/explain: a derivation, a counter-model or a search tree.
import { messageOf } from "../errors";
import { button, element, note, Region, type Child } from "./dom";
import { call } from "./host";

export class Evidence extends Region {
  /** The term to derive, if not the server's own choice. */
  private term: string | undefined;
  private fullSize = false;

  constructor() {
    super("evidence");
  }

  reset(): void {
    this.term = undefined;
    this.set([]);
  }

  refresh(): Promise<void> {
    return this.load(this.picture());
  }

  async derive(term: string): Promise<void> {
    this.term = term;
    await this.refresh();
    this.node.scrollIntoView();
  }

  private async picture(): Promise<Child[]> {
    const heading = element("div", "heading", element("h2", "", "Evidence"));
    let svg: string;
    try {
      svg = (await call("pos/explain", { format: "svg", term: this.term })).text;
    } catch (error) {
      // After an edit the chosen term may no longer be a proof, and the next refresh goes without it.
      this.term = undefined;
      return [heading, note(messageOf(error))];
    }
    // As an image, the SVG can neither run scripts nor load anything.
    const image = element("img", "");
    image.alt = this.term === undefined ? "The evidence for the verdict" : `The derivation of ${this.term}`;
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    const frame = element("div", this.fullSize ? "picture full" : "picture", image);
    heading.append(
      button("Zoom", "Switch between the panel's width and full size", () => {
        this.fullSize = frame.classList.toggle("full");
      }),
    );
    return [heading, frame];
  }
}
