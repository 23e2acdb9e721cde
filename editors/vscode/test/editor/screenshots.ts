// Retakes the README's screenshots. It needs pngquant, which makes them a third of the size.
import { execFileSync } from "node:child_process";
import { Workbench } from "./workbench";

const source = String.raw`import "prelude"

type OrElse = Maybe a -> Maybe a -> Maybe a

formula Middle = P ∨ ¬P

query Map = (a -> b) -> [a] -> [b]

-- Closed λ-terms, in higher-order syntax
type Lambda = ∀X. (X → X → X) → ((X → X) → X) → X

formula Cases = (P → R) → (Q → R) → P ∨ Q → R

term cases : Cases = λf g e. ?
`;

async function main(): Promise<void> {
  const code = await Workbench.launch({ settings: { "editor.lightbulb.enabled": "off" } });
  const shoot = async (name: string) => {
    await code.page.mouse.move(0, 0);
    await code.page.waitForTimeout(3000); // for fading to end
    const input = await code.page.locator(".part.editor").screenshot();
    execFileSync("pngquant", ["--force", "--nofs", "--strip", "--output", `media/${name}.png`, "128", "-"], { input });
  };
  try {
    await code.page.setViewportSize({ width: 900, height: 600 });
    await code.open("tour.pos", source);
    await code.moveTo(source, "Map");
    await code.hover(/fold/);
    await shoot("hover-light");

    await code.page.setViewportSize({ width: 1100, height: 520 });
    await code.moveTo(source, "?");
    await code.run("pos: Explore proofs or inhabitants");
    await code.webview.locator(".choice").first().waitFor();
    await shoot("hole-light");

    code.configure({ "workbench.colorTheme": "Dark Modern" });
    await code.page.setViewportSize({ width: 1100, height: 900 });
    await code.moveTo(source, "Lambda");
    await code.webview.locator(".picture img").first().waitFor();
    await shoot("explorer-dark");
  } finally {
    await code.close();
  }
}

void main();
