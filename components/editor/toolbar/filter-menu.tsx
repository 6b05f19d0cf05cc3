import { ListFilter, TextCursorInput } from "lucide-react";
import { IconButton, Menu, MenuCheckbox, MenuItem } from "@/components/ui";
import { isFiltered, states } from "@/lib/model/filters";
import { toggleFilter } from "../actions/search";
import { switchLanguage } from "../actions/switch-language";
import { useStore, useView } from "../store/use-store";

export const stateLabels = { hidden: "Hidden", empty: "Empty", untranslated: "Untranslated" };

export function FilterMenu() {
  const store = useStore();
  const filter = useView((view) => view.filter);
  const { locales, fields } = useView((view) => view.tree);
  const locale = useView((view) => view.locale);
  const isOn = filter !== null && isFiltered(filter);
  return (
    <Menu
      align="start"
      trigger={
        <IconButton
          label="Filter"
          icon={<ListFilter />}
          className={isOn ? "bg-accent-soft text-accent!" : undefined}
        />
      }
    >
      {states
        .filter((state) => state !== "untranslated" || locales.length > 1)
        .map((state) => {
          const isMoot = state === "untranslated" && locale === locales[0];
          return (
            <MenuCheckbox
              key={state}
              closeOnClick
              checked={filter?.only?.includes(state) ?? false}
              onChange={() => {
                // Every category has a name in the default language, so the question is about the next one.
                if (isMoot) switchLanguage(store, locales[1] ?? locale);
                toggleFilter(store, state);
              }}
            >
              {stateLabels[state]}
            </MenuCheckbox>
          );
        })}
      {fields.length > 0 && (
        <MenuItem icon={<TextCursorInput />} onClick={() => store.set({ dialog: { kind: "fieldFilter" } })}>
          By a field…
        </MenuItem>
      )}
    </Menu>
  );
}
