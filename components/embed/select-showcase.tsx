"use client";

import { useState } from "react";
import { Field } from "@/components/ui";
import { Select } from "@/components/widgets";
import { listOf } from "@/components/widgets/field/single";
import type { Key, ValueBy } from "@/components/widgets/source/source";
import { type Branches, BranchOption, CountOption, TextOption, useOptions } from "./options";
import { type Setup, Showcase } from "./showcase";

export function SelectShowcase({ setup, large }: { setup: Setup; large: boolean }) {
  const [value, setValue] = useState<Key | null>(null);
  const [options, bind] = useOptions<
    Branches & { spacer?: string; spacerWidth?: number; emptyLabel?: string; depth?: number }
  >({
    depth: large ? 2 : undefined,
  });
  const props = { ...setup.shared, name: "parent", ...options };
  return (
    <Showcase
      widget="Select"
      title="Select"
      description="The browser’s own select, for up to 1,000 categories."
      server={setup.server}
      props={props}
      label="Parent"
      values={listOf(value)}
      preview={
        <Field label="Parent">
          {(wiring) => (
            <Select<Key, ValueBy>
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
      <TextOption label="Spacer" placeholder="A space" {...bind("spacer")} />
      <CountOption label="Spacers a level" placeholder="3" min={0} max={20} {...bind("spacerWidth")} />
      <TextOption label="Empty choice" placeholder="Such as “No parent”" {...bind("emptyLabel")} />
      <CountOption label="Levels" placeholder="All" min={1} max={100} {...bind("depth")} />
      <BranchOption label="Hidden branch" setup={setup} {...bind("hiddenBranches")} />
    </Showcase>
  );
}
