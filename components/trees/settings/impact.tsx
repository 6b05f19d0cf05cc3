import { Field, Notice, Select } from "@/components/ui";
import type { FieldImpact } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";

// What saving a field will do to its values.

interface Props {
  impact: FieldImpact;
  /** The choices that the field will have once it is saved. */
  choices: string[];
  onChoose: (from: string, to: string | null) => void;
}

export const ChoicesThatGo = ({ impact, choices, onChoose }: Props) =>
  impact.choices.map(({ from, to, count }) => (
    <Field key={from} label={`“${from}”, in ${counted(count, "category", "categories")}, becomes`}>
      <Select value={to ?? ""} onChange={({ target }) => onChoose(from, target.value || null)}>
        <option value="">Nothing: clear it</option>
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </Select>
    </Field>
  ));

export function Counts({ impact: { converted, cleared, choices } }: Pick<Props, "impact">) {
  const [kept, lost] = choices.length
    ? ["will get another choice, as listed above", "will be cleared"]
    : ["will be converted", "can't be converted, and will be cleared"];
  return (
    <Notice tone={cleared ? "warning" : "neutral"}>
      {converted > 0 && `${counted(converted, "value")} ${kept}. `}
      {cleared > 0 &&
        `${counted(cleared, "value")} ${lost}. Undo brings ${cleared === 1 ? "it" : "them"} back.`}
    </Notice>
  );
}
