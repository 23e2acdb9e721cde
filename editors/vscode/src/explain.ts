// The command that opens a derivation or a refutation beside the file.
import * as vscode from "vscode";
import type { Formula } from "./formula";
import type { Format } from "./protocol";

const formats: (vscode.QuickPickItem & { format: Format; language: string })[] = [
  { label: "Text", format: "text", language: "plaintext" },
  { label: "LaTeX", format: "latex", language: "latex" },
  { label: "DOT", description: "for Graphviz", format: "dot", language: "dot" },
  { label: "SVG", description: "the source of the explorer's picture", format: "svg", language: "xml" },
];

export async function explain(formula: Formula): Promise<void> {
  const choice = await vscode.window.showQuickPick(formats, { placeHolder: `Explain ${formula.name} as…` });
  if (!choice) {
    return;
  }
  const answer = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: `Explaining ${formula.name}`, cancellable: true },
    (_, token) =>
      formula.request("pos/explain", { format: choice.format }, token).catch((error: unknown) => {
        if (!token.isCancellationRequested) {
          throw error;
        }
      }),
  );
  if (answer) {
    const known = (await vscode.languages.getLanguages()).includes(choice.language);
    const language = known ? choice.language : "plaintext";
    const document = await vscode.workspace.openTextDocument({ content: answer.text, language });
    await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  }
}
