import { type NextRequest, NextResponse } from "next/server";
import { pathHeader, publicUrl } from "@/lib/auth/origin";

// The proxy runs for pages only, because Next holds the body of every request that passes through it in memory, and
// cuts the body off at 10 MB. Nothing is authorised here: the verbs do that.
export const config = { matcher: ["/((?!api/health|_next/static/).*)"] };

function contentSecurityPolicy(nonce: string): string {
  const development = process.env.NODE_ENV === "development";
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${development ? " 'unsafe-eval'" : ""}`,
    // Inline styles are allowed because rows are placed by style attributes, and dnd-kit and Base UI add style
    // elements. A style can't leak data, since images and fonts may come only from this server.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function proxy(request: NextRequest): NextResponse {
  const policy = contentSecurityPolicy(btoa(crypto.randomUUID()));
  const site = publicUrl();

  const headers = new Headers(request.headers);
  // Next reads the nonce for its own scripts from here.
  headers.set("content-security-policy", policy);
  headers.set(pathHeader, request.nextUrl.pathname + request.nextUrl.search);
  // Next runs a server action only if its Origin header matches the host, which a reverse proxy may have
  // replaced with its own.
  if (site && headers.get("origin") === site.origin) headers.set("x-forwarded-host", site.host);

  const response = NextResponse.next({ request: { headers } });
  response.headers.set("content-security-policy", policy);
  response.headers.set("cross-origin-opener-policy", "same-origin");
  response.headers.set("referrer-policy", "same-origin");
  response.headers.set("x-content-type-options", "nosniff");
  response.headers.set("x-frame-options", "DENY");
  if (site?.protocol === "https:") response.headers.set("strict-transport-security", "max-age=31536000");
  return response;
}
