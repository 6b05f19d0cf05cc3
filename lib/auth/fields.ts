import { z } from "zod";
import { line, prose } from "@/lib/text";

export const shortestPassword = 8;
export const longestPassword = 256;

export const email = line("An email address", 254)
  .overwrite((address) => address.toLowerCase())
  .pipe(z.email("An email address looks like name@example.com"));

export const personName = line("A name", 100);

export const newPassword = prose("A password", longestPassword).min(
  shortestPassword,
  `A password needs at least ${shortestPassword} characters`,
);

export const token = z.string("A link's token is text");

/** Stands in for the name of someone who has given none. */
export const nameFromEmail = (address: string) => address.slice(0, 100);
