// The evidence for a verdict: each figure under its heading, with the notes on how to read it.
import type { Explanation } from "../protocol";
import { code, element, note, prose, type Child } from "./dom";
import { picture } from "./picture";

/** The text is an Explanation. Its title only repeats the verdict, and is left out. */
export function figures(text: string, description: string): Promise<Child[]> {
  const { sections } = JSON.parse(text) as Explanation;
  return Promise.all(
    sections.map(async ({ heading, notes = [], svg, legend = [] }) => {
      const caption = element("figcaption", "", element("h3", "", ...prose(heading)), ...notes.map(note), ...legend.map(legendEntry));
      return element("figure", "", svg === undefined ? undefined : await picture(svg, description), caption);
    }),
  );
}

/** In a formula of LJB, `]_{x,y}` is a bracket with a subscript. */
function legendEntry(formula: string): HTMLElement {
  const parts = formula.split(/(?<=\])_\{([^}]*)\}/);
  return element("p", "legend", ...parts.map((part, index) => (index % 2 === 0 ? code(part) : element("sub", "", code(part)))));
}
