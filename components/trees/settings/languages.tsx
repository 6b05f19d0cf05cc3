import { Plus, X } from "lucide-react";
import { useId, useState } from "react";
import { ActionDialog } from "@/components/forms/action-dialog";
import { textOf } from "@/components/forms/use-submit";
import { Badge, Button, Field, IconButton, Input, Section } from "@/components/ui";
import { ask } from "@/components/ui/question";
import type { Tree } from "@/lib/model/answers";
import { languageName } from "@/lib/model/language-name";
import { commonLanguages } from "../languages";
import { useConfigure } from "./use-configure";

export function Languages({ tree }: { tree: Tree }) {
  const { set } = useConfigure(tree.slug);
  const [asking, setAsking] = useState<"add" | "correct">();
  async function remove(locale: string) {
    const description =
      "Every category loses its texts in that language. You can undo it on the History page.";
    if (!(await ask({ title: `Remove ${languageName(locale)}?`, description, confirm: "Remove" }))) return;
    set(({ locales }) =>
      locales[0] === locale
        ? `Someone has just made ${languageName(locale)} the default language`
        : { locales: locales.filter((other) => other !== locale) },
    );
  }
  const makeDefault = (locale: string) =>
    set(({ locales }) =>
      locales.includes(locale)
        ? { locales: [...new Set([locale, ...locales])] }
        : `Someone has just removed ${languageName(locale)}`,
    );
  return (
    <Section
      title="Languages"
      description="Names, slugs, descriptions, synonyms and fields can be translated. The default stands in where one is missing."
      actions={
        <Button icon={<Plus />} onClick={() => setAsking("add")}>
          Add language
        </Button>
      }
    >
      <ul aria-label="Languages" className="divide-y rounded-lg border">
        {tree.locales.map((locale, index) => (
          <li key={locale} className="flex min-h-11 items-center gap-2 pr-1.5 pl-3.5">
            <span suppressHydrationWarning className="font-medium">
              {languageName(locale)}
            </span>
            <span className="text-muted">{locale}</span>
            {index === 0 && <Badge tone="accent">Default</Badge>}
            <span className="flex-1" />
            {tree.locales.length === 1 && (
              <Button size="sm" variant="ghost" onClick={() => setAsking("correct")}>
                Change…
              </Button>
            )}
            {index > 0 && (
              <>
                <Button size="sm" variant="ghost" onClick={() => makeDefault(locale)}>
                  Make default
                </Button>
                <IconButton
                  label={`Remove ${languageName(locale)}`}
                  icon={<X />}
                  onClick={() => void remove(locale)}
                />
              </>
            )}
          </li>
        ))}
      </ul>
      {asking && <LanguageDialog tree={tree} adds={asking === "add"} onClose={() => setAsking(undefined)} />}
    </Section>
  );
}

function LanguageDialog({ tree, adds, onClose }: { tree: Tree; adds: boolean; onClose: () => void }) {
  const { configure } = useConfigure(tree.slug);
  const [localesAtOpening] = useState(tree.locales);
  const list = useId();
  async function save(form: FormData) {
    const typed = textOf(form, "language").trim();
    const tag = commonLanguages.find(({ name }) => name.toLowerCase() === typed.toLowerCase())?.tag ?? typed;
    const outcome = await configure(({ locales }) => {
      if (adds) return { locales: [...locales, tag] };
      if (locales.join() === localesAtOpening.join()) return { locales: [tag] };
      return "Someone has just changed the languages. Close this dialog to see them";
    });
    return outcome.ok ? outcome : { ...outcome, error: { ...outcome.error, field: "language" } };
  }
  return (
    <ActionDialog
      title={adds ? "Add a language" : "Change the language"}
      description={adds ? undefined : "Says which language the names are in. It does not translate them."}
      confirm={adds ? "Add" : "Change"}
      field="language"
      action={save}
      onClose={onClose}
    >
      {(error) => (
        <Field label="Language" error={error} hint="A name such as German, or any tag such as de-CH.">
          <Input name="language" list={list} autoComplete="off" />
          <datalist id={list}>
            {commonLanguages.map(
              ({ tag, name }) => !tree.locales.includes(tag) && <option key={tag} value={name} />,
            )}
          </datalist>
        </Field>
      )}
    </ActionDialog>
  );
}
