import { z } from "zod";
import { limits } from "@/lib/model/limits";
import { line, prose } from "@/lib/model/text-schemas";

const { shortest, longest } = limits.password;

export const email = line("An email address", 254)
  .overwrite((address) => address.toLowerCase())
  .pipe(z.email("An email address looks like name@example.com"));

export const personName = line("A name", 100);

export const password = prose("A password", longest);

export const newPassword = password.min(shortest, `A password needs at least ${shortest} characters`);

export const token = z.string("A link's token is text");

/** Stands in for the name of someone who has given none. */
export const nameFromEmail = (address: string) => address.slice(0, 100);
