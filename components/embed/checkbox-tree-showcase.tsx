"use client";

import { useState } from "react";
import { Field, Select as Dropdown } from "@/components/ui";
import { CheckboxTree } from "@/components/widgets";
import type { Cascade } from "@/components/widgets/checkbox-tree/ticks";
import type { Key, ValueBy } from "@/components/widgets/source/source";
import { type Branches, BranchOption, CountOption, useOptions } from "./options";
import { type Setup, Showcase } from "./showcase";

export function CheckboxTreeShowcase({ setup }: { setup: Setup }) {
  const [values, setValues] = useState<Key[]>([]);
  const [options, bind] = useOptions<Branches & { cascade?: Cascade; max?: number }>({});
  const props = { ...setup.shared, name: "categories", ...options };
  return (
    <Showcase
      widget="CheckboxTree"
      title="Checkbox tree"
      description="Chooses many categories. The form gets one value for each."
      server={setup.server}
      props={props}
      label="Categories"
      values={values}
      preview={
        <Field label="Categories">
          {(wiring) => (
            <CheckboxTree<Key, ValueBy>
              {...wiring}
              {...props}
              version={setup.version}
              value={values}
              onChange={setValues}
            />
          )}
        </Field>
      }
    >
      <Field label="A tick covers">
        <Dropdown
          onChange={({ target }) => {
            bind("cascade").onChange((target.value || undefined) as Cascade | undefined);
            setValues([]);
          }}
        >
          <option value="">That category alone</option>
          <option value="topmost">Its branch, as the top</option>
          <option value="leaves">Its branch, as leaves</option>
        </Dropdown>
      </Field>
      <CountOption label="Maximum" placeholder="None" min={1} max={10_000} {...bind("max")} />
      <BranchOption label="Hidden branch" setup={setup} {...bind("hiddenBranches")} />
      <BranchOption label="Disabled branch" setup={setup} {...bind("disabledBranches")} />
    </Showcase>
  );
}
