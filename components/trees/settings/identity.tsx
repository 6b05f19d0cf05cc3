import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { changeTree } from "@/app/actions/trees";
import { useChange } from "@/components/sync/use-change";
import { Button, explain, Field, Input, Notice, Section, toast } from "@/components/ui";
import type { Tree } from "@/lib/model/answers";

export function Identity({ tree }: { tree: Tree }) {
  const router = useRouter();
  const { change } = useChange();
  const [typed, setTyped] = useState<{ name?: string; slug?: string }>({});
  const { name = tree.name, slug = tree.slug } = typed;
  const moves = slug !== tree.slug;

  const save = useMutation({
    // A change of slug bypasses `change`, which would read the tree again under the old slug that no longer answers.
    mutationFn: () => {
      const command = { type: "configure", ...typed } as const;
      return moves ? changeTree(tree.slug, { commands: [command] }) : change(tree.slug, command);
    },
    onSuccess({ ok }) {
      if (ok && !moves) setTyped({});
      if (!ok || !moves) return;
      toast(`The tree's address is now ${slug}`);
      router.replace(`/trees/${slug}/settings`);
    },
  });
  const refusal = save.data?.ok === false ? save.data.error : undefined;
  const errorAt = (field: string) => (refusal?.field?.endsWith(field) ? refusal.message : undefined);
  const other = save.error ? explain(save.error) : !errorAt("name") && !errorAt("slug") && refusal?.message;

  return (
    <Section title="Name and address">
      <form
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          save.mutate();
        }}
      >
        <div className="grid gap-3 sm:grid-cols-2">
          <Field label="Name" error={errorAt("name")}>
            <Input
              value={name}
              autoComplete="off"
              onChange={({ target }) => setTyped({ ...typed, name: target.value })}
            />
          </Field>
          <Field
            label="Address"
            error={errorAt("slug")}
            hint="Links, widgets and the API know the tree by this."
          >
            <Input
              value={slug}
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
              onChange={({ target }) => setTyped({ ...typed, slug: target.value })}
            />
          </Field>
        </div>
        {moves && <Notice>Whatever uses the address {tree.slug} will stop finding this tree.</Notice>}
        {other && <Notice tone="danger">{other}</Notice>}
        <Button
          type="submit"
          variant={moves || name !== tree.name ? "primary" : "secondary"}
          className="self-start"
          busy={save.isPending}
        >
          Save
        </Button>
      </form>
    </Section>
  );
}
