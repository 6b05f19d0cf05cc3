import fc from "fast-check";
import { expect, test } from "vitest";
import { asciiSlug, followsName, isSlug, slugify } from "./slug";

test.each([
  ["en", "Crème brûlée & Co.", "creme-brulee-co"],
  ["en", "Women's", "womens"],
  ["en", "Women’s", "womens"],
  ["en", "?!…", "category"],
  ["en", "Möbel", "mobel"],
  ["de", "Möbel & Übergrößen", "moebel-uebergroessen"],
  ["de-CH", "Mo\u0308bel", "moebel"],
  ["sv", "Möbler på rea", "mobler-pa-rea"],
  ["da", "Møbler på træ", "moebler-paa-trae"],
  ["tr", "İç Giyim", "ic-giyim"],
  ["vi", "Đồ nội thất", "do-noi-that"],
  ["ru", "Фрукты", "frukty"],
  ["uk", "Ялинки і гірлянди", "yalynky-i-hirliandy"],
  ["uk", "М’ясо", "miaso"],
  ["bg", "Къща и храна", "kashta-i-hrana"],
  ["sr", "Ципеле и хаљине", "cipele-i-haljine"],
  ["el", "Φρούτα, Αυτοκίνητα, Αυγά", "frouta-aftokinita-avga"],
  ["ko", "가구", "gagu"],
  ["zh", "家具", "jiaju"],
  ["en", "水果", "shuiguo"],
  ["zh-Hant-HK", "家具", "家具"],
  ["ja", "家具", "家具"],
  ["ja", "Ｔシャツ・ｽｰﾂ（人々）", "tシャツ-スーツ-人々"],
  ["en", "子供の靴", "子供の靴"],
  ["ar", "نساء", "نساء"],
  ["en", "مَلابِس، أطفال", "ملابس-أطفال"],
  ["he", "נעלי נשים", "נעלי-נשים"],
  ["th", "น้ำดื่ม", "น้ำดื่ม"],
  ["hi", "फ़र्नीचर", "फ़र्नीचर"],
])("in %s, the slug of %s is %s", (locale, name, slug) => expect(slugify(name, locale)).toBe(slug));

const anyName = fc.string({
  unit: fc.oneof(
    fc.constantFrom(..."äж家カー・ن\u0301\u200d -"),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }),
  ),
  minLength: 1,
  maxLength: 120,
});

test("any name gives a slug that is valid, is found by its address, and follows the name", () => {
  const locales = fc.constantFrom("en", "de", "ja", "uk", "ar");
  const property = fc.property(anyName, locales, (name, locale) => {
    const slug = slugify(name, locale);
    expect(isSlug(slug), slug).toBe(true);
    expect(slug.normalize("NFC")).toBe(slug);
    expect(followsName({ name, slug })).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 2_000 });
});

test("a slug that was made before its language had a convention still follows the name", () => {
  for (const name of ["Möbel", "家具", "نساء"])
    expect(followsName({ name, slug: asciiSlug(name) })).toBe(true);
  expect(followsName({ name: "Möbel", slug: "wohnen" })).toBe(false);
});
