import type { Choice, Reading } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import { quoted, quotedList } from "../problems";
import { choicesOf, flagsOf, listChoices } from "./choices";
import { unusedIn } from "./report";
import type { Verdict } from "./verdict";

/** Says why the user must choose, and with which flags. */
export function refusalOfDoubt(reading: Reading, choices: Choice[], isFlat: boolean): Refusal {
  const refuse = (message: string) => new Refusal("invalid", message, "shape");
  const cause = isFlat ? "The hierarchy is unclear. " : "";
  if (choices.length > 1)
    return refuse(
      `${cause}This file can be read in ${choices.length} ways. Add the flags of one: ${listChoices(choices)}`,
    );
  if (!isFlat)
    return refuse(
      `Many records would be left out. Correct the roles of the columns, or add these flags: ${listChoices(choices)}`,
    );

  const orFlat = `or add ${flagsOf({ records: choices[0]?.options.records, shape: "list" })} for a flat tree`;
  const parents = reading.columns.find(({ role, used }) => role === "parent" && used);
  return refuse(
    parents
      ? `The hierarchy is unclear: no parent in ${quoted(parents.title)} was found. Name the column that they refer to with --column TITLE=id, ${orFlat}`
      : `The hierarchy is unclear: it was not found in ${quotedList(unusedIn(reading))}. Give one of them a role with --column TITLE=parent, path${/^(json|yaml|xml)$/.test(reading.container) ? ", nested" : ""} or level:1, ${orFlat}`,
  );
}

/** Adds the flags of a good reading that avoids the fault, if there is one. */
export function withWayOut(refusal: Refusal, { wayOut }: Verdict, { lists }: Reading): Refusal {
  if (!wayOut || wayOut.trial.evidence.isFlat || wayOut.trial.evidence.score < 0.8) return refusal;
  const { description, options } = choicesOf([wayOut], lists !== undefined)[0]!;
  const advice = `To read it another way (${description.replace(/^./, (letter) => letter.toLowerCase())}), add ${flagsOf(options)}`;
  return new Refusal(refusal.code, `${refusal.message}. ${advice}`, refusal.field);
}
