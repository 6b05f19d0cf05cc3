import { limits } from "@/lib/model/limits";

/** How much a text looks like the name of a category, from 0 to 1. */
export function nameLikeness(text: string): number {
  if (text === "" || text.length > limits.name * 2 || notNames.test(text)) return 0;
  if (!/\p{L}/u.test(text)) return 0.1;
  if (/<\/?[a-z][^<>]*>|\x1f/.test(text)) return 0.2;
  if (!text.includes(" ") && /^[!-~]+$/.test(text)) {
    if (/\d.*\d|^\w\W?\d|\.(jpe?g|png|gif|svg|webp|html?|php)$|^\//.test(text)) return 0.25;
    if (/_|^[A-Z]{1,2}$|^[a-z\d]+([-/.][a-z\d]+)+$/.test(text)) return 0.5;
    if (/^[a-z]+$/.test(text)) return 0.8;
  }
  return text.length > 150 ? 0.6 : 1;
}

const notNames =
  /^(https?:|www\.|urn:|\d{4}-\d\d-\d\d|[[{]"|(true|false|null|\\N|…)$|[\da-f]{8}-[\da-f]{4}-)/i;
