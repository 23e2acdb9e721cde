// The explorer's page.
import { messageOf } from "../errors";
import type { Summary } from "../protocol";
import { note, Region } from "./dom";
import { Evidence } from "./evidence";
import { call, connect } from "./host";
import { Inhabitants } from "./inhabitants";
import { grammar, overview } from "./overview";

const firstLookMs = 150;

const top = new Region("overview");
const rules = new Region("grammar");
const evidence = new Evidence();
const inhabitants = new Inhabitants((term) => void evidence.derive(term));
document.body.append(top.node, rules.node, inhabitants.node, evidence.node);

connect((another) => {
  if (another) {
    clear();
    window.scrollTo(0, 0);
  }
  draw().catch((error: unknown) => {
    clear();
    top.set([note(messageOf(error))]);
  });
});

function clear(): void {
  top.set([]);
  rules.set([]);
  inhabitants.reset();
  evidence.reset();
}

/** Shows what is known at once, then what the whole budget finds. */
async function draw(): Promise<void> {
  const early = await summarize(firstLookMs);
  // Until the search ends, its note would only say that time ran out.
  const searching = early.verdict !== "invalid" && early.note !== undefined;
  show(searching ? { ...early, note: "Still searching…" } : early, true);
  if (searching) {
    const final = await summarize(undefined);
    show(final, final.verdict !== early.verdict);
  }
}

async function summarize(wait: number | undefined): Promise<Summary> {
  const summary = await call("pos/summary", { wait });
  if (!summary) {
    throw new Error("The declaration is no longer in the file.");
  }
  return summary;
}

function show(summary: Summary, withDetails: boolean): void {
  top.set(overview(summary));
  rules.set(grammar(summary));
  if (!withDetails) {
    return;
  }
  const settled = summary.verdict !== "invalid" && summary.verdict !== "unknown";
  if (settled && summary.verdict !== "empty") {
    void inhabitants.refresh();
  } else {
    inhabitants.set([]);
  }
  if (settled) {
    void evidence.refresh();
  } else {
    evidence.set([]);
  }
}
