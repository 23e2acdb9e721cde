// Carries out code actions. VS Code's own way starts a search for each action that is pointed at, shows
// no progress, only logs a failure, and leaves the cursor behind. So the server offers them as commands.
import * as vscode from "vscode";
import type { CodeAction, Middleware } from "vscode-languageclient";
import type { Position, Range } from "../../shared/protocol";
import { showFailure } from "./messages";
import type { Server } from "./server";
import { Source } from "./source";

/** Names an action of one version of a document. */
interface Ticket {
  uri: string;
  cursor?: Position;
  select?: Range;
}

const applyAction = "pos.applyAction";

export function actions(server: Server): Middleware {
  return {
    async provideCodeActions(document, range, context, token, next) {
      const offered = await next(document, range, context, token);
      for (const action of offered ?? []) {
        if (action instanceof vscode.CodeAction && action.command?.command === applyAction) {
          // A command's handler is not told its title.
          action.command.arguments?.push(action.title, document, document.version);
        }
      }
      return offered;
    },
    // They are whole as they come.
    resolveCodeAction: (action) => action,
    async executeCommand(command, args, next): Promise<unknown> {
      const [ticket, title, document, version] = args as [Ticket, string, vscode.TextDocument | undefined, number];
      if (command !== applyAction || !document) {
        return next(command, args);
      }
      return carryOut(new Source(server, document), ticket, title, version).catch((error: unknown) => showFailure(error, title));
    },
  };
}

async function carryOut(source: Source, ticket: Ticket, title: string, version: number): Promise<void> {
  // A second click finds that the first has changed the text.
  if (source.document.version !== version) {
    return;
  }
  const action = await source.search<CodeAction>(title, "codeAction/resolve", { title, data: ticket });
  if (!action?.edit) {
    return;
  }
  await source.apply(action.edit, version);
  if (ticket.cursor) {
    await source.goTo(ticket.cursor, ticket.select);
  }
}
