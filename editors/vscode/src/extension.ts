import * as vscode from "vscode";
import { messageOf } from "./errors";
import { explain } from "./explain";
import { Explorer } from "./explorer/panel";
import { Formula } from "./formula";
import { Server } from "./server";
import { replaceAbbreviations } from "./typing";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionPath);
  const explorer = new Explorer(context.extensionUri, server);
  context.subscriptions.push(
    server.log,
    explorer,
    replaceAbbreviations(),
    command("pos.explore", async (uri, name) => explorer.show(await chosenFormula(server, uri, name))),
    command("pos.explain", async () => explain(await Formula.atCursor(server))),
    command("pos.restart", () => server.restart()),
    vscode.commands.registerCommand("pos.showLog", () => server.log.show()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("pos.path")) {
        void server.restart();
      }
    }),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function command(id: string, run: (...args: unknown[]) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(id, (...args: unknown[]) =>
    run(...args).catch((error: unknown) => void vscode.window.showErrorMessage(messageOf(error))),
  );
}

/** A code lens names its formula. Menus and the palette mean the one at the cursor. */
async function chosenFormula(server: Server, uri: unknown, name: unknown): Promise<Formula> {
  if (typeof uri === "string" && typeof name === "string") {
    return new Formula(server, await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)), name);
  }
  return Formula.atCursor(server);
}
