/** The addresses that the server answers without Next, in Next's notation. */
export const ownRoutes = ["/api/v1/[[...path]]", "/embed.js"];

/** A path with a doubled slash is left to Next, which redirects it to the plain one. */
export const isApi = (url: string) => /^\/api\/v1(?:\/[^/?]+)*\/?(?:\?|$)/.test(url);

export const isEmbedScript = (url: string) => /^\/embed\.js(?:\?|$)/.test(url);
