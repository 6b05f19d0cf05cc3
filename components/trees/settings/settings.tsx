"use client";

import { useState } from "react";
import { useChange } from "@/components/sync/use-change";
import { useLiveTree } from "@/components/sync/use-live-tree";
import { Button, Page, Section, Switch } from "@/components/ui";
import type { Tree } from "@/lib/model/answers";
import { DeleteTreeDialog } from "../dialogs";
import { Fields } from "./fields";
import { Identity } from "./identity";
import { Languages } from "./languages";

export function Settings() {
  const tree = useLiveTree();
  const [deleting, setDeleting] = useState(false);
  return (
    <Page title="Settings" description="Changes here are in the history too, and can be undone.">
      <Identity tree={tree} />
      <Section title="Rules">
        <Rule
          tree={tree}
          setting="public"
          label="Public"
          hint="Anyone can read the visible categories, from any site and without a key. Items, history and trash stay private."
        />
        <Rule
          tree={tree}
          setting="restrictDelete"
          label="Refuse to delete a category that has children"
          hint="Its children must be moved or deleted first."
        />
        <Rule
          tree={tree}
          setting="keepSlugs"
          label="Keep a slug when its category is renamed"
          hint="Otherwise the slug follows the name, and the old address leads to the new one."
        />
      </Section>
      <Languages tree={tree} />
      <Fields tree={tree} />
      <Section
        title="Delete this tree"
        description="Erases its categories, trash and history for good. Items are kept."
        actions={
          <Button className="text-danger!" onClick={() => setDeleting(true)}>
            Delete tree…
          </Button>
        }
      />
      {deleting && <DeleteTreeDialog tree={tree} onClose={() => setDeleting(false)} />}
    </Page>
  );
}

function Rule({
  tree,
  setting,
  ...text
}: {
  tree: Tree;
  setting: "public" | "restrictDelete" | "keepSlugs";
  label: string;
  hint: string;
}) {
  const { act } = useChange();
  const [wanted, setWanted] = useState<boolean>();
  function set(on: boolean) {
    setWanted(on);
    void act(tree.slug, { type: "configure", [setting]: on }).then(() =>
      setWanted((now) => (now === on ? undefined : now)),
    );
  }
  return (
    <Switch
      {...text}
      checked={wanted ?? tree[setting] ?? false}
      onChange={({ target }) => set(target.checked)}
    />
  );
}
