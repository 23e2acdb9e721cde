// Terms and schemes by size. One row a size keeps labels apart at any width.
import type { Summary } from "../protocol";
import { element, note, type Child } from "./dom";
import { brief, grouped, log10 } from "./numbers";
import { capitalised, wordsFor } from "./words";

export function sizeTable(summary: Summary): Child[] {
  const { sizes, sizeNote } = summary;
  const words = wordsFor(summary);
  const longest = Math.max(1, ...sizes.map(({ terms }) => log10(terms)));
  const cell = (count: string, series: string): HTMLElement => {
    const bar = element("span", `bar of-${series}`);
    bar.style.setProperty("--share", String(log10(count) / longest));
    const node = element("td", "", bar, brief(count));
    node.title = grouped(count);
    return node;
  };
  const head = element("tr", "", ...["Size", capitalised(words.terms), "Schemes"].map((title) => element("th", "", title)));
  const rows = sizes.map(({ size, terms, schemes }) =>
    element("tr", "", element("td", "", String(size)), cell(terms, "terms"), cell(schemes, "schemes")),
  );
  return [
    element("table", "", element("thead", "", head), element("tbody", "", ...rows)),
    note(sizeNote),
    note("The bars are logarithmic."),
  ];
}
