import { keepPreviousData, queryOptions, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useSettled } from "@/components/ui";
import { ApiError, createClient, type Field, type FieldImpact, type Tree } from "@/lib/client";

type Shape = Pick<Field, "type" | "choices" | "translated">;
type Target = { from: string; to: string | null };

/** What a new definition would do to a field's values, and what the person wants each choice to become. */
export function useFieldImpact(tree: Tree, stored: Field | undefined, { type, choices, translated }: Shape) {
  const queries = useQueryClient();
  const [chosen, setChosen] = useState<Target[]>([]);
  // Keep only the replacements that still apply, since the list of choices may have been edited after they were chosen.
  const goes = (choice: string) => stored?.choices?.includes(choice) && choices?.includes(choice) === false;
  const targets = chosen.filter(({ from, to }) => goes(from) && (to === null || choices?.includes(to)));

  const reading = (question: string) =>
    queryOptions({
      queryKey: ["tree", tree.slug, "fieldImpact", stored?.key, question],
      async queryFn(): Promise<FieldImpact | null> {
        if (!stored) return null;
        const { targets: wanted, ...shape } = JSON.parse(question) as Shape & { targets: Target[] };
        const { key, label } = stored;
        const impacts = await createClient()
          .tree(tree.slug)
          .fieldImpact({
            fields: tree.fields.map((field) => (field.key === key ? { key, label, ...shape } : field)),
            choiceChanges: wanted.map((target) => ({ field: key, ...target })),
          });
        const impact = impacts.find((each) => each.key === key);
        const place = ({ from }: Target) => stored.choices?.indexOf(from) ?? 0;
        return impact ? { ...impact, choices: impact.choices.toSorted((a, b) => place(a) - place(b)) } : null;
      },
    });
  const question = JSON.stringify({ type, choices, translated, targets });
  const query = useQuery({ ...reading(useSettled(question)), placeholderData: keepPreviousData });

  const withTarget = <Choice extends Target>(choice: Choice) => ({
    ...choice,
    ...targets.find(({ from }) => from === choice.from),
  });
  const shown = query.data ? { ...query.data, choices: query.data.choices.map(withTarget) } : null;
  // A half-typed definition is invalid, but that is not shown as a failure. Saving will say what it lacks.
  const isHalfTyped = query.error instanceof ApiError && query.error.problem.code === "invalid";

  return {
    /** Null while no value is known to be touched. */
    shown,
    failure: isHalfTyped ? null : query.error,
    choose: (from: string, to: string | null) =>
      setChosen([...chosen.filter((other) => other.from !== from), { from, to }]),
    countAgain: () => queries.query(reading(question)),
  };
}
