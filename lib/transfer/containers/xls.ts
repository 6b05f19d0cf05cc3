import { readXls as readWorkbook } from "hucre";
import { Refusal } from "@/lib/model/refusal";
import { rowsOfGrid, type Tab } from "./workbook";

/** A workbook of Excel 97 to 2003. */
export async function readXls(bytes: Buffer): Promise<Tab[]> {
  const { sheets } = await readWorkbook(bytes).catch((error: unknown) => {
    const cause = /BIFF/.test(String(error))
      ? "This workbook is from Excel 95 or earlier"
      : "This is not an .xls workbook, or it is damaged or has a password";
    throw new Refusal("invalid", `${cause}. Save it again as xlsx or CSV`);
  });
  return sheets.map(({ name, rows }) => ({ name, rows: rowsOfGrid(rows) }));
}
