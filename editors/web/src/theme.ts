// Light or dark: the system's choice, until the user makes one.
import { read, write } from "./storage";

const key = "pos.theme";

export function offerThemes(toggle: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = read(key);
  const isDark = (): boolean => (chosen === undefined ? system.matches : chosen === "dark");
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.title = toggle.ariaLabel = `Switch to the ${isDark() ? "light" : "dark"} theme`;
  };
  system.addEventListener("change", apply);
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    write(key, chosen);
    apply();
  });
  apply();
}
