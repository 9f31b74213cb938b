// A static host on a free local port: dist/ at the root, and whatever pages or folders a test adds.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
};

export async function startSite(headers = {}) {
  const pages = new Map();
  const folders = new Map([["", join(root, "dist")]]);
  const find = (path) => {
    const [, first, ...rest] = path.split("/");
    const file =
      rest.length > 0 && folders.has(first) ? join(folders.get(first), ...rest) : join(folders.get(""), path);
    return existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined;
  };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const body = pages.get(pathname) ?? find(pathname);
    const status = body !== undefined ? 200 : pathname === "/favicon.ico" ? 204 : 404;
    const type = TYPES[extname(pathname)] ?? "application/octet-stream";
    response
      .writeHead(status, { "Content-Type": type, "Access-Control-Allow-Origin": "*", ...headers })
      .end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    /** Serves `body` as a page, and returns its address. */
    page(body) {
      const path = `/page-${pages.size}.html`;
      pages.set(path, `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>${body}`);
      return url + path;
    },
    /** Serves a folder under `name`, and returns its address. */
    folder(name, path) {
      folders.set(name, path);
      return `${url}/${name}`;
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
