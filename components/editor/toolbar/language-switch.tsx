import { Languages } from "lucide-react";
import { IconButton, Select } from "@/components/ui";
import { languageName } from "@/lib/model/language-name";
import { toggleFilter } from "../actions/search";
import { switchLanguage } from "../actions/switch-language";
import { isTranslating } from "../model/filter";
import { useStore, useView } from "../store/use-store";

/** Chooses the language of the names in a tree that has several, and has the button that lists untranslated names. */
export function LanguageSwitch() {
  const store = useStore();
  const locales = useView((view) => view.tree.locales);
  const locale = useView((view) => view.locale);
  const listing = useView((view) => isTranslating(view.filter));
  if (locales.length < 2) return null;

  return (
    <>
      <Select
        aria-label="Language"
        value={locale}
        onChange={(event) => switchLanguage(store, event.target.value)}
        className="max-w-44 shrink-0"
      >
        {locales.map((each) => (
          <option key={each} value={each}>
            {languageName(each)}
          </option>
        ))}
      </Select>
      {locale !== locales[0] && (
        <IconButton
          label="Show untranslated"
          icon={<Languages />}
          aria-pressed={listing}
          onClick={() => toggleFilter(store, "untranslated")}
        />
      )}
    </>
  );
}
