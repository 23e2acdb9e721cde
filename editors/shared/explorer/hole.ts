// A hole: its goal, what is in scope, the steps that lead on, and then the terms that would finish it.
import { messageOf } from "../errors";
import { samePosition, type Choice, type Focus, type Hole } from "../protocol";
import { answer, button, code, editButton, element, note, Region, statement, type Child } from "./dom";
import type { Subject } from "./host";
import type { View } from "./view";
import { wordsFor, type Words } from "./words";

/** The server stops at its own timeout, if that is sooner. */
const longWaitMs = 600_000;

export class HoleView implements View {
  private readonly region = new Region("hole");
  readonly node = this.region.node;

  draw(subject: Subject, focus: Focus): void {
    const searching = focus.hole?.settled === false;
    this.region.set(content(subject, focus, searching));
    subject.signal.addEventListener("abort", () => this.disableChoices());
    if (searching) {
      subject.ask("pos/focus", { wait: longWaitMs }).then(
        (later) => this.region.set(content(subject, later ?? focus, false)),
        (error: unknown) => this.region.set([...content(subject, focus, false), note(messageOf(error))]),
      );
    }
  }

  /** A choice holds an edit for one text, and is of no use once that has changed. */
  private disableChoices(): void {
    for (const choice of Array.from(this.node.querySelectorAll(".choice"))) {
      choice.ariaDisabled = "true";
    }
  }
}

function content(subject: Subject, focus: Focus, searching: boolean): Child[] {
  const { hole, error } = focus;
  const words = wordsFor(focus);
  if (!hole) {
    return [answer("invalid", words.faulty), note(error), statement(focus.statement)];
  }
  const buttons = (choices: Choice[]): HTMLElement[] => choices.map((choice) => choiceButton(subject, choice, words));
  // The steps come first. The fillings may take a long search, and must not move them from under the pointer.
  const steps = hole.choices.filter(({ kind }) => kind !== "fill");
  const fillings = hole.choices.filter(({ kind }) => kind === "fill");
  return [
    ...headline(hole, error, words, searching),
    sequent(hole),
    group("steps", "Take one step", buttons(steps)),
    holePager(subject, focus, hole),
    group("fillings", "Finish with", buttons(fillings)),
    note(searching && hole.verdict !== "unknown" ? "Still searching…" : undefined),
  ];
}

/** However many ways there are to fill this hole, none finishes a term that is wrong elsewhere. */
function headline({ verdict, answer: text }: Hole, error: string | undefined, words: Words, searching: boolean): Child[] {
  if (error !== undefined && verdict !== "empty") {
    return [answer("invalid", words.faulty), note(error)];
  }
  return [answer(verdict, searching && verdict === "unknown" ? "Searching…" : text), note(error)];
}

function group(className: string, heading: string, buttons: HTMLElement[]): Child {
  return buttons.length === 0 ? undefined : element("div", className, element("h2", "", heading), element("div", "choices", ...buttons));
}

function sequent({ scope, goal, unfolded }: Hole): HTMLElement {
  const line = (className: string, left: string, right: Child): HTMLElement =>
    element("div", className, element("b", "", left), right);
  return element(
    "div",
    "sequent",
    ...scope.map(({ name, formula }) => line("hypothesis", name, formula === null ? undefined : code(`: ${formula}`))),
    line("goal", "⊢", code(unfolded)),
    goal === unfolded ? undefined : note(`The goal is \`${goal}\`, unfolded.`),
  );
}

function holePager(subject: Subject, { holes }: Focus, hole: Hole): Child {
  if (holes.length < 2) {
    return undefined;
  }
  const index = holes.findIndex(({ start }) => samePosition(start, hole.range.start));
  const step = (label: string, by: number): HTMLElement => {
    const next = holes.at((index + by) % holes.length) ?? hole.range;
    return button(label, `${label} hole`, () => subject.goTo(next.start, next));
  };
  return element("nav", "", `hole ${index + 1} of ${holes.length}`, step("Previous", -1), step("Next", 1));
}

function choiceButton(subject: Subject, choice: Choice, words: Words): HTMLElement {
  const uncertain = choice.kind !== "fill" && !choice.leadsOn;
  const label = element("span", "", code(choice.text), uncertain ? element("small", "", words.uncertain) : undefined);
  const { title } = choice;
  const node = editButton(label, uncertain ? `${title} (${words.uncertain})` : title, () => {
    // The editor may take a moment to get the keyboard, and no key must press this again meanwhile.
    node.blur();
    subject.choose(choice);
  });
  node.className = uncertain ? "choice uncertain" : "choice";
  return node;
}
