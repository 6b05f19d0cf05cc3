"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Ellipsis, FileUp, Globe, ListTree, Pencil, Plus, Settings2, Trash2 } from "lucide-react";
import Link from "next/link";
import { useEffect, useState } from "react";
import { Badge, Button, EmptyState, IconButton, Menu, MenuItem, MenuSeparator, Page } from "@/components/ui";
import { createClient, type Tree } from "@/lib/client";
import { languageName } from "@/lib/model/language-name";
import { counted } from "@/lib/model/text";
import { DeleteTreeDialog, NewTreeDialog, RenameTreeDialog } from "./dialogs";

type Asking = { to: "create" } | { to: "rename" | "delete"; tree: Tree };

/**
 * The trees, starting from the list that the server rendered. The back button can bring back an old page, so the
 * list is also read again.
 */
function useTrees(drawn: Tree[]): Tree[] {
  const queries = useQueryClient();
  const { data } = useQuery({
    queryKey: ["trees"],
    queryFn: ({ signal }) => createClient().trees({ signal }),
    initialData: drawn,
  });
  useEffect(() => void queries.setQueryData(["trees"], drawn), [queries, drawn]);
  return data;
}

export function TreeList({ trees: drawn, admin }: { trees: Tree[]; admin: boolean }) {
  const trees = useTrees(drawn);
  const [asking, setAsking] = useState<Asking>();
  const close = () => setAsking(undefined);
  const add = admin && (
    <Button variant="primary" icon={<Plus />} onClick={() => setAsking({ to: "create" })}>
      New tree
    </Button>
  );
  return (
    <Page
      title="Trees"
      description="Each tree has its own categories, history and trash."
      actions={trees.length > 0 && add}
    >
      {trees.length === 0 ? (
        <EmptyState icon={<ListTree />} title="No trees yet" action={add}>
          {admin
            ? "Start an empty one, or bring the categories you have in a file."
            : "Ask an admin for access to a tree."}
        </EmptyState>
      ) : (
        <ul aria-label="Trees" className="divide-y overflow-hidden rounded-lg border">
          {trees.map((tree) => (
            <Row key={tree.id} tree={tree} onAsk={(to) => setAsking({ to, tree })} />
          ))}
        </ul>
      )}
      {asking?.to === "create" && <NewTreeDialog onClose={close} />}
      {asking?.to === "rename" && <RenameTreeDialog tree={asking.tree} onClose={close} />}
      {asking?.to === "delete" && <DeleteTreeDialog tree={asking.tree} onClose={close} />}
    </Page>
  );
}

function Row({ tree, onAsk }: { tree: Tree; onAsk: (to: "rename" | "delete") => void }) {
  const href = `/trees/${tree.slug}`;
  const languages =
    tree.locales.length > 3
      ? counted(tree.locales.length, "language")
      : tree.locales.map(languageName).join(", ");
  return (
    <li className="relative flex items-center gap-3 px-3.5 py-3 hover:bg-subtle">
      <span className="grid size-9 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent">
        <ListTree />
      </span>
      <div className="min-w-0 flex-1">
        <Link
          href={href}
          prefetch={false}
          className="block truncate text-base font-medium outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
        >
          <bdi>{tree.name}</bdi>
        </Link>
        {/* A browser's names for languages can differ from the server's. */}
        <p suppressHydrationWarning className="truncate text-xs text-muted">
          {`${counted(tree.size ?? 0, "category", "categories")} · ${languages}`}
        </p>
      </div>
      <span className="max-w-48 truncate text-xs text-muted max-sm:hidden">{tree.slug}</span>
      {tree.public && (
        <Badge>
          <Globe /> Public
        </Badge>
      )}
      {tree.role === "admin" && (
        <Menu
          trigger={<IconButton className="relative" label={`Actions for ${tree.name}`} icon={<Ellipsis />} />}
        >
          <MenuItem icon={<Pencil />} onClick={() => onAsk("rename")}>
            Rename…
          </MenuItem>
          <MenuItem icon={<FileUp />} href={`${href}/import`}>
            Import & export
          </MenuItem>
          <MenuItem icon={<Settings2 />} href={`${href}/settings`}>
            Settings
          </MenuItem>
          <MenuSeparator />
          <MenuItem danger icon={<Trash2 />} onClick={() => onAsk("delete")}>
            Delete…
          </MenuItem>
        </Menu>
      )}
    </li>
  );
}
