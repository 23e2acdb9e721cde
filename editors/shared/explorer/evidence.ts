// The picture from pos/explain: a derivation, a counter-model or a search tree.
import { section, type Child } from "./dom";
import { figures } from "./figures";
import type { Subject } from "./host";

export class Evidence {
  private readonly section = section("evidence", "");
  readonly node = this.section.node;
  /** The term to derive, if not the server's own choice. */
  private term: string | undefined;

  hide(): void {
    this.term = undefined;
    this.section.hide();
  }

  show(subject: Subject, title: string): Promise<void> {
    this.section.entitle(title);
    return this.section.show(() => this.draw(subject));
  }

  async derive(subject: Subject, term: string): Promise<void> {
    this.term = term;
    this.node.open = true;
    await this.show(subject, "Derivation");
    this.node.scrollIntoView({ block: "nearest" });
  }

  private async draw(subject: Subject): Promise<Child[]> {
    const { term } = this;
    const { text } = await subject.ask("pos/explain", { format: "json", term }).catch((error: unknown) => {
      // After an edit the chosen term may no longer be a proof, and the next drawing goes without it.
      this.term = undefined;
      throw error;
    });
    return figures(text, term === undefined ? "The evidence for the verdict" : `The derivation of ${term}`);
  }
}
