import { z } from "zod";
import { tidy } from "./text";

// These are apart from `text.ts` so that the pages, which use that, do not load Zod.

// Postgres stores neither NUL nor half a surrogate pair.
const unstorable = /[\0\p{Surrogate}]/u;

const fits = (max: number) => (value: string) => value.length <= max || Array.from(value).length <= max;
const storable = (label: string) =>
  z
    .string(`${label} must be text`)
    .refine((value) => !unstorable.test(value), `${label} holds a NUL or broken character`);

/** Free text, kept as typed. */
export const prose = (label: string, max: number) =>
  storable(label).refine(fits(max), `${label} can have at most ${max.toLocaleString("en")} characters`);

/** One line that is not empty. */
export const line = (label: string, max: number) =>
  storable(label)
    .overwrite(tidy)
    .min(1, `${label} can't be empty`)
    .refine(fits(max), `${label} can have at most ${max.toLocaleString("en")} characters`);

/** A schema for a URL. It allows only http and https, so that a link to the URL cannot run a script. */
export const webUrl = (label: string) =>
  line(label, 2_000).refine(
    (value) => /^https?:\/\//i.test(value) && URL.canParse(value),
    `${label} must be an address that starts with http:// or https://`,
  );
