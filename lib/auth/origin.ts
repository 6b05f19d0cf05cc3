export type SentHeaders = Pick<Headers, "get">;

/** The address at which people reach this server through a proxy, if one is set. */
export function publicUrl(): URL | undefined {
  const setting = process.env.ESPALIER_URL;
  if (!setting) return undefined;
  const url = URL.canParse(setting) ? new URL(setting) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url;
  throw new Error(`ESPALIER_URL must be an address without a path, such as https://trees.example.com`);
}

/**
 * Whether another site made the browser send this request, in which case its cookie proves nothing.
 * Following a link is allowed: it only reads, and the other site does not see the answer.
 */
export function isCrossSite(headers: SentHeaders): boolean {
  const site = headers.get("sec-fetch-site");
  const origin = headers.get("origin");
  if (site === "same-origin") return false;
  if (origin === null)
    return site !== null && site !== "none" && headers.get("sec-fetch-mode") !== "navigate";
  if (site !== null || !URL.canParse(origin)) return true;
  // Over plain HTTP, browsers send no Sec-Fetch-Site.
  const { host } = new URL(origin);
  const ownHosts = [headers.get("host"), headers.get("x-forwarded-host")];
  return origin !== publicUrl()?.origin && !ownHosts.includes(host);
}

/** A path on this site to go to after signing in; the home page for anything else. */
export function localPath(wanted: unknown): string {
  const base = "http://local.invalid";
  if (typeof wanted !== "string" || !wanted.startsWith("/") || !URL.canParse(wanted, base)) return "/";
  const { origin, pathname, search } = new URL(wanted, base);
  return origin === base && !pathname.startsWith("//") ? pathname + search : "/";
}

/** The request header in which Next's proxy (proxy.ts) passes the requested path on to the page. */
export const pathHeader = "x-espalier-path";
