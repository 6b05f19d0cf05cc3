"use client";

import { useState } from "react";
import { Checkbox, Field } from "@/components/ui";
import { Picker } from "@/components/widgets";
import { listOf } from "@/components/widgets/field/single";
import type { Key, ValueBy } from "@/components/widgets/source/source";
import { type Branches, BranchOption, useOptions } from "./options";
import { type Setup, Showcase } from "./showcase";

export function PickerShowcase({ setup }: { setup: Setup }) {
  const [value, setValue] = useState<Key | null>(null);
  const [options, bind] = useOptions<Branches & { leavesOnly?: true; clearable?: false }>({});
  const props = { ...setup.shared, name: "category", ...options };
  return (
    <Showcase
      widget="Picker"
      title="Picker"
      description="Chooses one category, by browsing or searching, from a tree of any size."
      server={setup.server}
      props={props}
      label="Category"
      values={listOf(value)}
      preview={
        <Field label="Category">
          {(wiring) => (
            <Picker<Key, ValueBy>
              {...wiring}
              {...props}
              version={setup.version}
              value={value}
              onChange={setValue}
            />
          )}
        </Field>
      }
    >
      <BranchOption label="Hidden branch" setup={setup} {...bind("hiddenBranches")} />
      <BranchOption label="Disabled branch" setup={setup} {...bind("disabledBranches")} />
      <Checkbox
        label="Leaves only"
        onChange={({ target }) => bind("leavesOnly").onChange(target.checked || undefined)}
      />
      <Checkbox
        label="Clear button"
        defaultChecked
        onChange={({ target }) => bind("clearable").onChange(target.checked && undefined)}
      />
    </Showcase>
  );
}
