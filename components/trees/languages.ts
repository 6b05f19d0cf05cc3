import { languageName } from "@/lib/model/language-name";

const tags = `ar bg bn ca cs da de el en es et fa fi fr he hi hr hu id is it ja ko lt lv ms nb nl pl pt ro ru sk sl sr sv
  sw ta th tr uk ur vi zh`;

/** The languages that are offered by name. Any other language can be given by its tag. */
export const commonLanguages = tags
  .split(/\s+/)
  .map((tag) => ({ tag, name: languageName(tag) }))
  .sort((a, b) => a.name.localeCompare(b.name, "en"));
