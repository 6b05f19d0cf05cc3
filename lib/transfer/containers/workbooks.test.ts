import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { read } from "../testing/files";

// LibreOffice wrote both. Each has a sheet "Notes", and the categories in a sheet "Shop".
describe.each(["xls", "ods"])("an %s workbook", (container) => {
  const bytes = readFileSync(new URL(`../testing/shop.${container}`, import.meta.url));

  test("gives the sheet that has the categories", async () => {
    const found = await read(bytes);
    expect(found).toMatchObject({
      container,
      tree: "Food (Café (茶)), Drinks",
      sheet: "Shop",
      sheets: ["Notes", "Shop"],
    });
    expect(found.contents.map(({ code }) => code)).toEqual(["1", "2", "007", "4"]);
    expect(found.warnings).toEqual(['Only the sheet "Shop" was read, not "Notes"']);
  });

  test("gives another sheet if asked", async () => {
    expect((await read(bytes, { sheet: "notes" })).tree).toBe("Read me");
    await expect(read(bytes, { sheet: "Sale" })).rejects.toThrow(
      'There is no sheet "Sale", only "Notes", "Shop"',
    );
  });

  test("is refused if it is cut off", async () => {
    await expect(read(bytes.subarray(0, 1_500))).rejects.toThrow("damaged");
  });
});

test("the repeats of an ods workbook can't expand beyond the limits", async () => {
  const cell =
    '<table:table-cell table:number-columns-repeated="1000"><text:p>Food</text:p></table:table-cell>';
  const content = `<office:spreadsheet><table:table><table:table-row table:number-rows-repeated="900000">${cell}</table:table-row></table:table></office:spreadsheet>`;
  const bytes = zipSync({ "META-INF/manifest.xml": strToU8("<a/>"), "content.xml": strToU8(content) });
  await expect(read(bytes)).rejects.toMatchObject({ code: "too_large" });
});
