import { useTree } from "@/components/shell/tree-context";
import { Select } from "@/components/ui";
import { languageName } from "@/lib/model/language-name";
import { otherLanguages } from "./languages";

interface Props {
  /** What the list shows while no language is chosen. */
  placeholder: string;
  /** One of the tree's languages that is not offered. */
  except?: string;
  value: string | undefined;
  onChange: (locale: string | undefined) => void;
}

export function LanguageSelect({ placeholder, except, value, onChange }: Props) {
  const { locales } = useTree();
  const own = locales.filter((locale) => locale !== except);
  return (
    <Select value={value ?? ""} onChange={(event) => onChange(event.target.value || undefined)}>
      <option value="">{placeholder}</option>
      {own.length > 0 && (
        <optgroup label="In this tree">
          {own.map((locale) => (
            <option key={locale} value={locale}>
              {languageName(locale)}
            </option>
          ))}
        </optgroup>
      )}
      <optgroup label="Other languages">
        {otherLanguages(locales).map(({ tag, name }) => (
          <option key={tag} value={tag}>
            {name}
          </option>
        ))}
      </optgroup>
    </Select>
  );
}
