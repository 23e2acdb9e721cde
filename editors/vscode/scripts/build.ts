// Bundles the extension and the explorer's page into dist/.
import { buildSync } from "esbuild";

const common = { bundle: true, minify: true, target: "es2022", logLevel: "warning" } as const;

buildSync({ ...common, entryPoints: ["src/extension.ts"], outfile: "dist/extension.js", platform: "node", external: ["vscode"] });
buildSync({ ...common, entryPoints: ["src/webview/main.ts"], outfile: "dist/webview.js" });
buildSync({ ...common, entryPoints: ["src/webview/theme.css"], outfile: "dist/webview.css" });
