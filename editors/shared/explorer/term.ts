// A term without holes: its derivation, or its error.
import type { Focus } from "../protocol";
import { answer, button, element, note, Region, statement, type Child } from "./dom";
import { Evidence } from "./evidence";
import type { View } from "./explorer";
import type { Subject } from "./host";

export class TermView implements View {
  private readonly top = new Region("overview");
  private readonly derivation = new Evidence("Derivation");
  readonly node = element("div", "", this.top.node, this.derivation.node);

  draw(subject: Subject, focus: Focus, another: boolean): void {
    const { error } = focus;
    const verdict = error === undefined ? answer("inhabited", "A correct proof") : answer("invalid", "The term has an error");
    this.top.set([verdict, note(error), statement(focus.statement), formulaLink(subject, focus)]);
    if (another || error !== undefined) {
      this.derivation.hide();
    }
    if (error === undefined) {
      void this.derivation.show(subject);
    }
  }
}

function formulaLink(subject: Subject, { formula }: Focus): Child {
  return formula && element("nav", "", button(`Go to ${formula.name}`, `Go to ${formula.name}`, () => subject.goTo(formula.position)));
}
