// Serves this folder to this machine only: node serve.mjs [PORT]
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const folder = path.dirname(fileURLToPath(import.meta.url));
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".woff2": "font/woff2" };
const port = process.argv[2] ?? "8000";

function refuse(message) {
  process.stderr.write(`serve: ${message}\n`);
  process.exit(2);
}

if (!/^\d+$/.test(port) || Number(port) > 65535) {
  refuse(`"${port}" is not a port number`);
}
const server = createServer((request, response) => {
  const file = request.url.split("?")[0].slice(1) || "index.html";
  if (readdirSync(folder, { withFileTypes: true }).some((entry) => entry.name === file && entry.isFile())) {
    response.writeHead(200, { "Content-Type": types[path.extname(file)] ?? "application/octet-stream" });
    response.end(readFileSync(path.join(folder, file)));
  } else {
    response.writeHead(404).end();
  }
});
server.on("error", (error) => refuse(`${error.message}; give another port as the argument`));
server.listen(Number(port), "127.0.0.1", () => {
  process.stdout.write(`The playground is at http://127.0.0.1:${server.address().port}/\n`);
});
