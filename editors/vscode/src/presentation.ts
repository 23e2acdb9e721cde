// Adjusts the server's answers to the way VS Code draws them.
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";

export const presentation: Middleware = {
  async provideHover(document, position, token, next) {
    const hover = await next(document, position, token);
    for (const part of hover?.contents ?? []) {
      if (part instanceof vscode.MarkdownString) {
        // A hover's tables have no space between their columns.
        part.value = part.value.replace(/^\| .* \|$/gm, (row) => row.replaceAll(" | ", " | &emsp;"));
      }
    }
    return hover;
  },
  provideCodeLenses: async (document, token, next) => (await next(document, token))?.map(inviting),
  resolveCodeLens: async (lens, token, next) => inviting((await next(lens, token)) ?? lens),
};

/** Counts alone do not look like something to click. */
function inviting(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command) {
    lens.command.title += " · Explore";
  }
  return lens;
}
