// Finds the pos program and checks that it runs.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../../shared/errors";

export interface Places {
  extension: string;
  workspace: string | undefined;
  trusted: boolean;
}

/** Whether the setting leaves it to the workspace's files which program runs. */
export function dependsOnWorkspace(setting: string): boolean {
  const chosen = withHome(setting);
  return chosen.includes("${workspaceFolder}") || (/[\\/]/.test(chosen) && !path.isAbsolute(chosen));
}

/**
 * Chooses the pos.path setting, else the program inside the extension, else the one on PATH.
 * A setting that depends on an untrusted workspace is passed over.
 */
export function locate(setting: string, { extension, workspace = homedir(), trusted }: Places): string {
  const chosen = withHome(setting).replace("${workspaceFolder}", () => workspace);
  if (chosen !== "" && (trusted || !dependsOnWorkspace(setting))) {
    return /[\\/]/.test(chosen) ? path.resolve(workspace, chosen) : chosen;
  }
  const bundled = path.join(extension, "server", process.platform === "win32" ? "pos.exe" : "pos");
  return existsSync(bundled) ? bundled : "pos";
}

function withHome(setting: string): string {
  return setting.trim().replace(/^~(?=[\\/])/, homedir);
}

/** Returns what `pos version` prints, or throws a sentence that says why it cannot. */
export async function probe(program: string, cwd: string): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)(program, ["version"], { cwd, timeout: 20_000 });
    return stdout.trim();
  } catch (cause) {
    const reasons: Partial<Record<string, string>> = { ENOENT: "was not found", EACCES: "is not executable" };
    const reason = reasons[(cause as NodeJS.ErrnoException).code ?? ""] ?? `does not run (${messageOf(cause).trim()})`;
    throw new Error(`The server "${program}" ${reason}.`, { cause });
  }
}
