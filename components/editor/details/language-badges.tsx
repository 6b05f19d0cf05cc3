import { Badge } from "@/components/ui";
import type { Field } from "@/lib/model/answers";
import { languageName } from "@/lib/model/language-name";
import { useEditor } from "./context";

/** Marks a text or value that has no translation. */
export function FallbackBadge() {
  const { tree } = useEditor();
  return <Badge tone="warning">Shown in {languageName(tree.locales[0] ?? "en")}</Badge>;
}

/** Marks a field that is not translated while another language is shown, where one might expect it to be. */
export function SharedBadge({ field }: { field: Field }) {
  const { tree, locale } = useEditor();
  return !field.translated && locale !== tree.locales[0] && <Badge>All languages</Badge>;
}
