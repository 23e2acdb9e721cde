// Offers snippets through completion. Those of a manifest would be offered everywhere.
import * as vscode from "vscode";
import { snippetsAt } from "../../shared/snippets";

export function offerSnippets(): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider("pos", {
    provideCompletionItems(document, position) {
      const { from, snippets } = snippetsAt(document.getText(new vscode.Range(new vscode.Position(0, 0), position)));
      return snippets.map(({ word, body, description }) => {
        const item = new vscode.CompletionItem({ label: word, description }, vscode.CompletionItemKind.Snippet);
        item.insertText = new vscode.SnippetString(body);
        item.range = new vscode.Range(document.positionAt(from), position);
        return item;
      });
    },
  });
}
