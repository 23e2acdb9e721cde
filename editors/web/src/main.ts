// The playground's page.
import { AskBox } from "./ask";
import { examples } from "./examples";
import { notify, part } from "./page";
import { Server, type Status } from "./server";
import { currentSource, linkTo, onOwnTextChangedElsewhere, ownText, save } from "./texts";
import { offerThemes } from "./theme";
import { Workbench } from "./workbench";

const picker = part("examples", HTMLSelectElement);
const server = new Server(showStatus);
const workbench = new Workbench(server, keep);
const askBox = new AskBox(server);
let source = currentSource();

function showStatus(status: Status): void {
  const progress = part("progress", HTMLProgressElement);
  part("status", HTMLElement).hidden = status.kind === "running";
  part("status-text", HTMLElement).textContent = status.kind === "down" ? status.reason : "Loading the server…";
  part("restart", HTMLElement).hidden = status.kind !== "down";
  progress.hidden = status.kind !== "loading";
  progress.value = status.kind === "loading" ? status.share : 0;
}

function keep(text: string): void {
  if (!save(text, source)) {
    notify("This browser does not keep the text. Download it before you leave.");
  }
  showVisit();
}

function showVisit(): void {
  const { visit } = source;
  part("visit", HTMLElement).hidden = !visit;
  part("visit-text", HTMLElement).textContent = `${visit?.title ?? ""}. Your own work is kept.`;
  part("reset", HTMLElement).hidden = !visit || visit.original === workbench.text;
  picker.value = visit ? (visit.example ?? "link") : "";
}

function openSource(): void {
  source = currentSource();
  workbench.open(source.text);
  showVisit();
  if (source.question !== "") {
    askBox.ask(source.question);
  }
}

async function share(): Promise<void> {
  const link = linkTo(workbench.text, askBox.question);
  try {
    await navigator.clipboard.writeText(link);
    notify("Copied a link that carries this text.");
  } catch {
    prompt("Copy this link:", link);
  }
}

function download(): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([workbench.text], { type: "application/octet-stream" }));
  link.download = `${source.visit?.example ?? "playground"}.pos`;
  link.click();
  URL.revokeObjectURL(link.href);
}

function adopt(): void {
  if ((ownText() ?? "").trim() !== "" && !confirm("Replace your saved work with this text?")) {
    return;
  }
  if (save(workbench.text, {})) {
    location.hash = "";
  } else {
    notify("This browser does not keep the text. Download it instead.");
  }
}

function discardChanges(): void {
  workbench.open(source.visit?.original ?? workbench.text);
  keep(workbench.text);
}

const buttons = { share, download, keep: adopt, reset: discardChanges, leave: () => (location.hash = ""), restart: () => server.start() };
for (const [id, press] of Object.entries(buttons)) {
  part(id, HTMLButtonElement).addEventListener("click", () => void press());
}
offerThemes(part("theme", HTMLButtonElement));
part("example-list", HTMLOptGroupElement).append(...Array.from(examples.keys(), (name) => new Option(`${name}.pos`, name)));
picker.addEventListener("change", () => (location.hash = picker.value === "" ? "" : `example=${picker.value}`));
addEventListener("hashchange", openSource);
onOwnTextChangedElsewhere((text) => (source.visit ? undefined : workbench.open(text)));
server.start();
openSource();
