import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, sep } from "node:path";
import { ownRoutes } from "@/cli/serve/paths";

// All that the server offers, found in its source and its build, and the way to call each kind.

const sources = ["app", "components", "lib"]
  .flatMap((top) =>
    readdirSync(top, { recursive: true }).map((file) => `${top}/${file}`.replaceAll(sep, "/")),
  )
  .filter((file) => /\.tsx?$/.test(file));
const read = (file) => readFileSync(file, "utf8");
const addressOf = (file) => dirname(file).slice("app".length) || "/";
const exportsOf = (file) =>
  [...read(file).matchAll(/^export (?:async function|function|const) (\w+)/gm)].map((m) => m[1]);

export const pages = () => sources.filter((file) => /^app\/(.*\/)?page\.tsx?$/.test(file)).map(addressOf);

export const routes = () => [
  ...sources.filter((file) => /^app\/(.*\/)?route\.tsx?$/.test(file)).map(addressOf),
  ...ownRoutes,
];

const builtActions = () =>
  Object.entries(JSON.parse(read(".next/server/server-reference-manifest.json")).node);

/** The build adds those that are declared inside a component. */
export function actions() {
  const declared = sources.filter((file) => /^["']use server["']/m.test(read(file))).flatMap(exportsOf);
  const built = builtActions().map(([, { exportedName }]) => exportedName);
  // Only what the source lacks is added, so that two actions of one name both count.
  return [...declared, ...built.filter((name) => !declared.includes(name))];
}

export async function operations(url) {
  const { paths } = await (await fetch(`${url}/api/v1/openapi.json`)).json();
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId }]) => ({
      id: operationId,
      method: method.toUpperCase(),
      path,
    })),
  );
}

/** Each way of calling gives `{ verdict, text, headers }`, where the verdict is `ok` or a refusal's code. */
export async function callOperation(
  url,
  headers,
  { method, path },
  { slug, id, digest, query = "", body, file },
) {
  const address = `${url}/api/v1${path.replace("{slug}", slug).replace("{id}", id).replace("{digest}", digest)}?${query}`;
  const response = await fetch(address, {
    method,
    headers: { ...headers, "content-type": file ? "text/plain" : "application/json" },
    body: file ?? (body && JSON.stringify(body)),
  });
  const endless = response.headers.get("content-type")?.includes("event-stream");
  const text = endless ? await response.body.cancel().then(() => "") : await response.text();
  return { verdict: response.ok ? "ok" : JSON.parse(text).code, text, headers: response.headers };
}

const { encodeReply } = createRequire(import.meta.url)(
  "next/dist/compiled/react-server-dom-turbopack/client.edge",
);

/** Posts it as the page's script would. */
export async function callAction(url, headers, name, args) {
  const [id, { workers }] = builtActions().find(([, { exportedName }]) => exportedName === name);
  const page = addressOf(Object.keys(workers)[0]).replace("[slug]", "any");
  const response = await fetch(url + page, {
    method: "POST",
    headers: { ...headers, "next-action": id },
    body: await encodeReply(args),
    redirect: "manual",
  });
  const text = await response.text();
  const outcome = JSON.parse(/^\w+:(\{"ok":.*)$/m.exec(text)?.[1] ?? "null");
  const verdict = outcome ? (outcome.ok ? "ok" : outcome.error.code) : `status ${response.status}`;
  return { verdict, text, headers: response.headers, data: outcome?.data };
}

export async function callPage(url, headers, path) {
  const response = await fetch(url + path, { headers, redirect: "manual" });
  const text = await response.text();
  // Once a page has begun to stream, Next can only tell of a redirect or a 404 in its body.
  const toSignIn =
    /^\/sign-in/.test(response.headers.get("location")) || /NEXT_REDIRECT;\w+;\/sign-in/.test(text);
  const missing = response.status === 404 || text.includes("NEXT_HTTP_ERROR_FALLBACK;404");
  const other = response.status < 400 ? "ok" : `status ${response.status}`;
  return {
    verdict: toSignIn ? "unauthenticated" : missing ? "not_found" : other,
    text,
    headers: response.headers,
  };
}
