import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Checkbox, explain, Field, Input, Notice, Select, useSettled } from "@/components/ui";
import type { CommandOf } from "@/lib/model/commands";
import { languageName } from "@/lib/model/language-name";
import { limits } from "@/lib/model/limits";
import { replaceableIn } from "@/lib/model/replace";
import { counted } from "@/lib/model/text";
import { change, describe } from "../actions/changes";
import { useStore } from "../store/use-store";
import { FormDialog } from "./form-dialog";
import { ReplaceList } from "./replace-list";

type Replace = Omit<CommandOf<"replace">, "type">;

/** `ids` are the branches to start with. With none, it starts with the whole tree. */
export function ReplaceDialog({ ids }: { ids: number[] }) {
  const store = useStore();
  const { tree, locale, outline, filter, selected } = store.view;
  const [branches] = useState(selected.length > 0 ? store.view.branches : ids);
  const [asked, setAsked] = useState<Replace>({
    find: filter?.text ?? "",
    replacement: "",
    ids: ids.length > 0 ? ids : undefined,
    locales: [locale],
  });
  const [except, setExcept] = useState<number[]>([]);
  const set = (values: Partial<Replace>) => {
    setAsked({ ...asked, ...values });
    if (!("replacement" in values)) setExcept([]);
  };

  const settled = useSettled(asked, 250);
  const preview = useQuery({
    queryKey: ["tree", tree.slug, "replace", settled],
    queryFn: ({ signal }) => store.api.previewReplace(settled, { signal }),
    enabled: settled.find !== "",
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const found = asked.find ? preview.data : undefined;
  const count = Math.max(0, (found?.categories ?? 0) - except.length);
  const isStale = settled !== asked || preview.isPlaceholderData;
  const hasProblem = found?.first.some(({ category, problem }) => problem && !except.includes(category.id));

  return (
    <FormDialog
      wide
      title="Find and replace"
      confirm={count > 0 ? `Replace in ${counted(count, "category", "categories")}` : "Replace"}
      disabled={count === 0 || isStale || hasProblem}
      onSubmit={() => () => void change(store, { type: "replace", ...asked, except })}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <Field label="Find">
          <Input
            dir="auto"
            autoComplete="off"
            maxLength={limits.name}
            value={asked.find}
            onChange={({ target }) => set({ find: target.value })}
          />
        </Field>
        <Field label="Replace with">
          <Input
            dir="auto"
            autoComplete="off"
            value={asked.replacement}
            onChange={({ target }) => set({ replacement: target.value })}
          />
        </Field>
      </div>
      <div className="flex flex-wrap gap-3 *:flex-1 *:basis-32">
        <Field label="Where">
          <Select
            value={asked.ids ? "branches" : ""}
            onChange={({ target }) => set({ ids: target.value ? branches : undefined })}
          >
            <option value="">The whole tree</option>
            {branches.length > 0 && <option value="branches">{describe(outline, branches)} and below</option>}
          </Select>
        </Field>
        <Field label="Texts">
          <Select
            value={asked.keys?.[0] ?? ""}
            onChange={({ target }) => set({ keys: target.value ? [target.value] : undefined })}
          >
            <option value="">Names and all texts</option>
            {replaceableIn(tree.fields).map(({ key, label }) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        {tree.locales.length > 1 && (
          <Field label="Languages">
            <Select
              value={asked.locales?.[0] ?? ""}
              onChange={({ target }) => set({ locales: target.value ? [target.value] : undefined })}
            >
              <option value="">Every language</option>
              {tree.locales.map((each) => (
                <option key={each} value={each}>
                  {languageName(each)}
                </option>
              ))}
            </Select>
          </Field>
        )}
      </div>
      <div className="flex gap-5">
        <Checkbox
          label="Match case"
          checked={asked.matchCase ?? false}
          onChange={({ target }) => set({ matchCase: target.checked })}
        />
        <Checkbox
          label="Whole words"
          checked={asked.wholeWords ?? false}
          onChange={({ target }) => set({ wholeWords: target.checked })}
        />
      </div>
      {preview.isError ? (
        <Notice tone="danger">{explain(preview.error)}</Notice>
      ) : (
        <ReplaceList
          tree={tree}
          found={found}
          isBusy={asked.find !== "" && (isStale || !found)}
          except={except}
          onExcept={setExcept}
        />
      )}
    </FormDialog>
  );
}
