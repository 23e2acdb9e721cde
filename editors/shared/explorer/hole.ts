// A hole: its goal, what is in scope, and the steps that lead on.
import { messageOf } from "../errors";
import { samePosition, type Choice, type Focus, type Hole } from "../protocol";
import { answer, button, code, element, note, Region, statement, type Child } from "./dom";
import type { View } from "./explorer";
import type { Subject } from "./host";

/** The server stops at its own timeout, if that is sooner. */
const longWaitMs = 600_000;

const headings: [Choice["kind"], string][] = [
  ["fill", "Finish with"],
  ["refine", "Take one step"],
  ["split", "Take apart"],
];

export class HoleView implements View {
  private readonly region = new Region("hole");
  readonly node = this.region.node;

  draw(subject: Subject, focus: Focus): void {
    const searching = focus.hole?.settled === false;
    this.region.set(content(subject, focus, searching));
    if (searching) {
      subject.ask("pos/focus", { wait: longWaitMs }).then(
        (later) => this.region.set(content(subject, later ?? focus, false)),
        (error: unknown) => this.region.set([...content(subject, focus, false), note(messageOf(error))]),
      );
    }
  }
}

function content(subject: Subject, focus: Focus, searching: boolean): Child[] {
  const { hole, error } = focus;
  if (!hole) {
    return [answer("invalid", "The term has an error"), note(error), statement(focus.statement)];
  }
  const undecided = searching && hole.verdict === "unknown";
  return [
    answer(hole.verdict, undecided ? "Searching…" : hole.answer),
    note(searching && !undecided ? "Still searching…" : error),
    sequent(hole),
    holePager(subject, focus, hole),
    ...headings.flatMap(([kind, heading]) => {
      const buttons = hole.choices.filter((choice) => choice.kind === kind).map((choice) => choiceButton(subject, choice));
      return buttons.length > 0 ? [element("h2", "", heading), element("div", "choices", ...buttons)] : [];
    }),
  ];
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
  const step = (label: string, by: number): HTMLElement =>
    button(label, `${label} hole`, () => subject.goTo((holes.at((index + by) % holes.length) ?? hole.range).start));
  return element("nav", "", `hole ${index + 1} of ${holes.length}`, step("Previous", -1), step("Next", 1));
}

function choiceButton({ host, revision }: Subject, choice: Choice): HTMLElement {
  const node = button(code(choice.text), choice.title.replaceAll("`", ""), () => host.run({ kind: "choose", revision, choice }));
  node.className = "choice";
  return node;
}
