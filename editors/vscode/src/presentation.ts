// Adjusts the server's answers to the way VS Code shows them.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { quoted } from "./messages";

export function presentation(extensionFolder: string): Middleware {
  // The error links to this section of the manual, of which a user may have no copy but the extension's.
  const positivity = section(path.join(extensionFolder, "language.md"), "## Why positivity matters");
  return {
    handleDiagnostics(uri, diagnostics, next) {
      for (const diagnostic of diagnostics) {
        for (const part of [diagnostic, ...(diagnostic.relatedInformation ?? [])]) {
          part.message = quoted(part.message);
        }
        if (diagnostic.code === "non-positive-quantifier" && positivity) {
          diagnostic.code = { value: diagnostic.code, target: positivity };
        }
      }
      next(uri, diagnostics);
    },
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
}

/** An extension that is run from its sources has no such file. */
function section(file: string, heading: string): vscode.Uri | undefined {
  const line = existsSync(file) ? readFileSync(file, "utf8").split(/\r?\n/).indexOf(heading) : -1;
  return line < 0 ? undefined : vscode.Uri.file(file).with({ fragment: `L${line + 1}` });
}

/** Counts alone do not look like something to click. */
function inviting(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command) {
    lens.command.title += " · Explore";
  }
  return lens;
}
