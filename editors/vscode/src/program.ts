// Finds the pos program and checks that it runs.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { messageOf } from "./errors";

/** Chooses the pos.path setting, else the program inside the extension, else the one on PATH. */
export function locate(setting: string, extensionFolder: string, workspaceFolder = homedir()): string {
  const chosen = setting.trim().replace(/^~(?=[\\/])/, homedir).replace("${workspaceFolder}", () => workspaceFolder);
  if (chosen !== "") {
    return /[\\/]/.test(chosen) ? path.resolve(workspaceFolder, chosen) : chosen;
  }
  const bundled = path.join(extensionFolder, "server", process.platform === "win32" ? "pos.exe" : "pos");
  return existsSync(bundled) ? bundled : "pos";
}

/** Returns what `pos version` prints, or throws a sentence that says why it cannot. */
export async function probe(program: string): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)(program, ["version"], { timeout: 20_000 });
    return stdout.trim();
  } catch (cause) {
    const reasons: Partial<Record<string, string>> = { ENOENT: "was not found", EACCES: "is not executable" };
    const reason = reasons[(cause as NodeJS.ErrnoException).code ?? ""] ?? `does not run (${messageOf(cause).trim()})`;
    throw new Error(`The server "${program}" ${reason}.`, { cause });
  }
}
