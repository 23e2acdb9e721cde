// Packs a .vsix with the server for one platform inside.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import manifest from "../package.json";
import { messageOf } from "../../shared/errors";

const goTargets = new Map([
  ["linux-x64", { GOOS: "linux", GOARCH: "amd64" }],
  ["linux-arm64", { GOOS: "linux", GOARCH: "arm64" }],
  ["darwin-x64", { GOOS: "darwin", GOARCH: "amd64" }],
  ["darwin-arm64", { GOOS: "darwin", GOARCH: "arm64" }],
  ["win32-x64", { GOOS: "windows", GOARCH: "amd64" }],
  ["win32-arm64", { GOOS: "windows", GOARCH: "arm64" }],
]);

async function main(): Promise<void> {
  const { target, version, server, out } = parseArgs({
    options: {
      target: { type: "string", default: `${process.platform}-${process.arch}` },
      version: { type: "string", default: manifest.version },
      server: { type: "string" },
      out: { type: "string", default: "." },
    },
  }).values;
  const goTarget = goTargets.get(target);
  if (!goTarget) {
    throw new Error(`unknown target "${target}": choose from ${[...goTargets.keys()].join(", ")}`);
  }

  const program = path.resolve("server", goTarget.GOOS === "windows" ? "pos.exe" : "pos");
  rmSync("server", { recursive: true, force: true });
  mkdirSync("server");
  if (server === undefined) {
    execFileSync("go", ["build", "-trimpath", "-ldflags", `-s -w -X main.version=${version}`, "-o", program, "./cmd/pos"], {
      cwd: "../..",
      env: { ...process.env, ...goTarget, CGO_ENABLED: "0" },
      stdio: "inherit",
    });
  } else {
    copyFileSync(server, program);
  }
  chmodSync(program, 0o755);
  copyFileSync("../../LICENSE", "LICENSE");
  copyFileSync("../../docs/language.md", "language.md");

  mkdirSync(out, { recursive: true });
  await createVSIX({
    target,
    version,
    updatePackageJson: false,
    packagePath: path.join(out, `pos-${version}-${target}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}

main().catch((error: unknown) => {
  console.error(`package: ${messageOf(error)}`);
  process.exitCode = 1;
});
