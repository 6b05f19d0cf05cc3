import { useTree } from "@/components/shell/tree-context";
import { Loading, Section } from "@/components/ui";
import { useAddress } from "./address";
import { checksOf } from "./checks";
import { Finding } from "./finding";
import { useChoices } from "./use-choices";

export function FindingList() {
  const tree = useTree();
  const address = useAddress();
  const choices = useChoices(tree.id);

  return (
    <Section
      title="Findings"
      description="Not all of these are faults. This browser remembers what you dismiss, and your thresholds."
    >
      {choices ? (
        <div className="divide-y rounded-lg border">
          {checksOf(tree, address, choices.choiceOf).map((check) => (
            <Finding
              key={check.id}
              check={check}
              choice={choices.choiceOf(check.id)}
              onChoose={(changes) => choices.choose(check.id, changes)}
            />
          ))}
        </div>
      ) : (
        <Loading label="Loading the findings" />
      )}
    </Section>
  );
}
