// The parts of the page that come from pos/summary.
import type { Summary } from "../protocol";
import { button, element, note, type Child } from "./dom";
import { call } from "./host";
import { counted } from "./numbers";
import { plot } from "./plot";

export function overview(summary: Summary): Child[] {
  const { name, verdict, statement, opaque, sizes } = summary;
  return [
    element("h1", "", name, " ", element("span", `verdict ${verdict}`, verdict)),
    element("p", "totals", totals(summary)),
    element("pre", "statement", statement),
    note(summary.note),
    note(opaque.length > 0 ? `Opaque, being neither bound nor declared: ${abridged(opaque)}` : undefined),
    sizes.length > 0 ? plot(sizes) : undefined,
  ];
}

function abridged(names: string[]): string {
  const shown = names.slice(0, 20);
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}

function totals({ verdict, terms, schemes }: Summary): string {
  const known = [terms && counted(terms, "term"), schemes && counted(schemes, "scheme")].filter(Boolean).join(", ");
  return {
    empty: "It has no proof.",
    finite: known || "Finitely many terms.",
    infinite: "Infinitely many terms and schemes.",
    inhabited: "It has at least one proof.",
    unknown: "Whether it has a proof is not known.",
    invalid: "The declaration has an error.",
  }[verdict];
}

export function grammar({ grammar: block, verdict }: Summary): Child[] {
  if (block === null || verdict === "empty") {
    return [];
  }
  const insert = button("Insert", "Insert the grammar", () => void call("insert", { what: "grammar" }));
  return [element("div", "heading", element("h2", "", "Grammar"), insert), element("pre", "", block)];
}
