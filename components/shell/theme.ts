const themes = ["system", "light", "dark"] as const;
export type Theme = (typeof themes)[number];

/** The theme is kept in a cookie, so that the server renders the page in the right colours without an inline script. */
export const themeCookie = "espalier-theme";

export const themeOf = (value: unknown): Theme => themes.find((theme) => theme === value) ?? "system";
