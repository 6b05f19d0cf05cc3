import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useLayoutEffect, useRef } from "react";
import { Badge, Failed, Loading, Sheet } from "@/components/ui";
import { createClient, type Tree } from "@/lib/client";
import type { Item } from "@/lib/model/item";
import { ItemForm } from "./item-form";
import { pathOf } from "./item-table";

interface Props {
  id: number;
  trees: Tree[];
  canEdit: boolean;
  onClose: () => void;
}

export function ItemSheet({ id, trees, canEdit, onClose }: Props) {
  // The item is read each time that the sheet opens, and never while it is open, because the form finds what was
  // edited by comparing with the item that it started from.
  const {
    data: item,
    error,
    refetch,
  } = useQuery({
    queryKey: ["item", id],
    queryFn: ({ signal }) => createClient().items.get(id, { signal }),
    gcTime: 0,
    staleTime: Infinity,
  });
  // The form replaces the loading sheet, so it can't know which element had the focus before. This ref remembers it.
  const opener = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (document.activeElement instanceof HTMLElement) opener.current = document.activeElement;
  }, []);
  if (item && canEdit) return <ItemForm item={item} trees={trees} opener={opener} onClose={onClose} />;
  return (
    <Sheet title={item?.title ?? "Item"} onClose={onClose} finalFocus={item || !canEdit ? undefined : false}>
      {item ? (
        <Facts item={item} trees={trees} />
      ) : error ? (
        <Failed title="Couldn't load the item" error={error} onRetry={refetch} />
      ) : (
        <Loading />
      )}
    </Sheet>
  );
}

function Facts({ item, trees }: { item: Item; trees: Tree[] }) {
  const url = item.url && (
    <a href={item.url} target="_blank" rel="noreferrer" className="link">
      {item.url}
    </a>
  );
  const linksIn = ({ slug }: Tree) =>
    item.links
      .filter(({ tree }) => tree === slug)
      .map((link) => (
        <div key={link.categoryId} className="py-0.5">
          <Link href={`/trees/${slug}?category=${link.categoryId}`} prefetch={false} className="link">
            {pathOf(link)}
          </Link>{" "}
          {link.main && <Badge tone="accent">Main</Badge>}
        </div>
      ));
  const facts = [
    { label: "Key", value: item.key },
    { label: "Type", value: item.type },
    { label: "URL", value: url },
    ...trees.map((tree) => ({ label: tree.name, value: linksIn(tree).length > 0 && linksIn(tree) })),
  ];
  return (
    <dl className="flex flex-col gap-4 wrap-anywhere">
      {facts.map(({ label, value }, index) => (
        <div key={index}>
          <dt className="text-xs font-medium">{label}</dt>
          <dd className="mt-1">{value || <span className="text-muted">None</span>}</dd>
        </div>
      ))}
    </dl>
  );
}
