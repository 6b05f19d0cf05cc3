const names = new Intl.DisplayNames("en", { type: "language" });

/** "German" for `de`. */
export const languageName = (locale: string) => names.of(locale) ?? locale;
