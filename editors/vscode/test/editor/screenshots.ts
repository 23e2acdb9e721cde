// Retakes the README's screenshots.
import { Workbench } from "./workbench";

const source = `-- Church's booleans and numerals
type Bool = forall X. X -> X -> X

type Nat = forall X. X -> (X -> X) -> X

term two : Nat = /\\X. \\z s. s (s z)

type Step = Nat -> Nat

formula Peirce = ((P -> Q) -> P) -> P

-- Closed λ-terms, in higher-order syntax
type Lambda = ∀X. (X → X → X) → ((X → X) → X) → X
`;

async function main(): Promise<void> {
  const code = await Workbench.launch();
  const shoot = async (name: string) => {
    await code.page.waitForTimeout(2000); // for fading to end
    await code.page.locator(".part.editor").screenshot({ path: `media/${name}.png` });
  };
  try {
    await code.page.setViewportSize({ width: 900, height: 700 });
    await code.open("church.pos", source);
    await code.moveTo(source, "Lambda");
    await code.hover(/infinite/i);
    await shoot("hover-light");

    code.configure({ "workbench.colorTheme": "Dark Modern" });
    await code.page.setViewportSize({ width: 1360, height: 1000 });
    await code.run("pos: Explore inhabitants");
    await code.webview.locator(".term").first().waitFor();
    await code.page.mouse.move(300, 800);
    await shoot("explorer-dark");
  } finally {
    await code.close();
  }
}

void main();
