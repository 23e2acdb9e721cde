// A bar chart of terms and schemes by size, on a logarithmic scale.
import type { SizeCount } from "../protocol";
import { element } from "./dom";
import { brief, counted, log10 } from "./numbers";

const series = [
  { key: "terms", noun: "term" },
  { key: "schemes", noun: "scheme" },
] as const;

export function plot(sizes: SizeCount[]): HTMLElement {
  const tallest = Math.max(1, ...sizes.map(({ terms }) => log10(terms)));
  const columns = sizes.map((row) => {
    const bars = series.map(({ key, noun }) => {
      const bar = element("div", `bar ${key}`, element("span", "", brief(row[key])));
      bar.style.setProperty("--share", String(log10(row[key]) / tallest));
      bar.role = "img";
      bar.title = bar.ariaLabel = `${counted(row[key], noun)} of size ${row.size}`;
      return bar;
    });
    return element("div", "column", element("div", "bars", ...bars), element("div", "tick", String(row.size)));
  });
  const legend = series.map(({ key }) => element("span", `legend ${key}`, key));
  return element(
    "figure",
    "plot",
    element("div", "columns", ...columns),
    element("figcaption", "", ...legend, "by size, on a logarithmic scale"),
  );
}
