import { yesOrNo } from "@/lib/model/cells";
import { limits } from "@/lib/model/limits";
import { quoted, refusalAt } from "../problems";

export function withinLimit(
  value: string,
  kind: "name" | "slug" | "code" | "description",
  line: number,
): string {
  if (value.length <= limits[kind] || Array.from(value).length <= limits[kind]) return value;
  const limit = limits[kind].toLocaleString("en");
  throw refusalAt(
    line,
    `A ${kind} can have at most ${limit} characters, and ${quoted(value)} has more`,
    "too_large",
  );
}

export function readFlag(text: string, label: string, line: number): boolean {
  const flag = yesOrNo(text);
  if (flag === undefined) throw refusalAt(line, `${label} must be yes or no, not ${quoted(text)}`);
  return flag;
}
