import { useQuery } from "@tanstack/react-query";
import { ChevronRight, EyeOff } from "lucide-react";
import { type ComponentProps, createContext, use, useEffect, useRef, useState } from "react";
import { Button, cx, explain, Loading, Notice, Spinner, usePages } from "@/components/ui";
import { createClient, type TrashedCategory } from "@/lib/client";
import { counted } from "@/lib/model/text";
import { onTreeKey } from "./keys";

export const useTrashedPath = (slug: string, id: number | undefined) =>
  useQuery({
    queryKey: ["tree", slug, "trashed path", id],
    queryFn: ({ signal }) =>
      createClient()
        .tree(slug)
        .trashedPath(id ?? 0, { signal }),
    enabled: id !== undefined,
  });

interface Shared {
  slug: string;
  /** The way down to the category that the address names, if it is in this branch. */
  trail: TrashedCategory[];
  /** The row that Tab stops at. */
  stop: string;
  setStop: (row: string) => void;
}
const Branch = createContext<Shared>({ slug: "", trail: [], stop: "", setStop() {} });

/** What a deleted branch holds, as a tree that reads each list of children when it is opened. */
export function TrashedBranch({ slug, id, trail }: Pick<Shared, "slug" | "trail"> & { id: number }) {
  const { data, error, isFetching, refetch } = useTrashedPath(slug, id);
  const [stop, setStop] = useState(String(id));
  const top = data?.[0];
  if (!top) {
    const retry = (
      <Button size="sm" busy={isFetching} onClick={() => void refetch()}>
        Try again
      </Button>
    );
    return error ? (
      <Notice action={retry}>Couldn’t load the branch. {explain(error)}</Notice>
    ) : (
      <Loading label="Loading the branch" rows={2} />
    );
  }
  return (
    <div
      role="tree"
      aria-label={`Inside ${top.name}`}
      className="max-h-[60vh] overflow-auto rounded-md border bg-subtle p-1"
      onKeyDown={onTreeKey}
    >
      <Branch value={{ slug, trail, stop, setStop }}>
        <Category category={top} level={1} position={1} among={1} />
      </Branch>
    </div>
  );
}

interface CategoryProps {
  category: TrashedCategory;
  level: number;
  /** From 1. It is unknown for a category that is shown ahead of its page. */
  position?: number;
  among: number;
}

function Category({ category, level, position, among }: CategoryProps) {
  const { id, name, code, visible, childrenCount, items } = category;
  const { trail } = use(Branch);
  const [open, setOpen] = useState(level === 1 || trail[level - 1]?.id === id);
  const sought = trail.at(-1)?.id === id;
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The row is also drawn anew when its parent is closed and opened, and must leave the focus there.
    if (sought && !document.activeElement?.closest("[role=tree]")) row.current?.focus();
  }, [sought]);

  const facts = [
    code !== null && `Code ${code}`,
    !visible && "Hidden from the public",
    childrenCount > 0 && counted(childrenCount, "child", "children"),
    items > 0 && counted(items, "item"),
  ];
  return (
    <>
      <Row
        ref={row}
        name={String(id)}
        level={level}
        aria-label={[name, ...facts.filter(Boolean)].join(", ")}
        aria-posinset={position}
        aria-setsize={among}
        aria-expanded={childrenCount > 0 ? open : undefined}
        aria-selected={sought}
        onClick={() => setOpen(!open)}
      >
        <ChevronRight
          className={cx("size-3.5! text-muted", open && "rotate-90", childrenCount === 0 && "invisible")}
        />
        <bdi title={name} className="min-w-8 truncate">
          {name}
        </bdi>
        {!visible && (
          <span title="Hidden from the public">
            <EyeOff className="size-3.5! text-muted" />
          </span>
        )}
        {childrenCount > 0 && (
          <span className="text-xs text-muted tabular-nums">{childrenCount.toLocaleString("en")}</span>
        )}
        <bdi className="ml-auto max-w-1/3 truncate pl-2 text-xs text-muted">{code}</bdi>
        <span className="shrink-0 text-right text-xs text-muted tabular-nums sm:min-w-20">
          {items > 0 && counted(items, "item")}
        </span>
      </Row>
      {open && childrenCount > 0 && <Children parent={category} level={level + 1} />}
    </>
  );
}

function Children({ parent, level }: { parent: TrashedCategory; level: number }) {
  const { slug, trail } = use(Branch);
  const pages = usePages(["tree", slug, "trashed children", parent.id], (options) =>
    createClient().tree(slug).trashedChildren(parent.id, options),
  );
  const read = pages.data ?? [];
  const among = parent.childrenCount;
  const busy = pages.isPending || pages.isFetchingNextPage;
  const left = (among - read.length).toLocaleString("en");
  // The trail may go on far down a long list. That category is then shown after the pages that have been read.
  const next = !pages.isPending && trail[level - 2]?.id === parent.id ? trail[level - 1] : undefined;
  const ahead = next && !read.some(({ id }) => id === next.id) ? next : undefined;

  function readOn(row: HTMLElement) {
    // This row moves down or goes, so the focus waits just above where the new rows will be.
    if (row.previousElementSibling instanceof HTMLElement) row.previousElementSibling.focus();
    if (!busy) void (pages.hasNextPage ? pages.fetchNextPage() : pages.refetch());
  }

  return [
    ...read.map((category, index) => (
      <Category key={category.id} category={category} level={level} position={index + 1} among={among} />
    )),
    (busy || pages.hasNextPage || !pages.data) && (
      <Row
        key="rest"
        name={`rest of ${parent.id}`}
        level={level}
        onClick={({ currentTarget }) => readOn(currentTarget)}
      >
        <span className="w-3.5 shrink-0">{busy && <Spinner className="size-3.5! text-muted" />}</span>
        <span className={cx("truncate", busy ? "text-muted" : "text-accent")}>
          {busy ? "Loading…" : pages.isError ? "Couldn’t load these. Try again" : `Show more (${left} left)`}
        </span>
      </Row>
    ),
    ahead && <Category key={ahead.id} category={ahead} level={level} among={among} />,
  ];
}

function Row({ name, level, ...rest }: ComponentProps<"div"> & { name: string; level: number }) {
  const { stop, setStop } = use(Branch);
  return (
    <div
      role="treeitem"
      aria-level={level}
      aria-selected={false}
      // The top is always a stop, so that the tree stays within reach when the row that had the focus goes.
      tabIndex={stop === name || level === 1 ? 0 : -1}
      style={{ paddingInlineStart: `${level - 0.625}rem`, minWidth: `${level + 11}rem` }}
      className="flex h-7 cursor-default items-center gap-1.5 rounded-sm pr-2 -outline-offset-2 hover:bg-hover aria-selected:bg-accent-soft pointer-coarse:h-9"
      onFocus={() => setStop(name)}
      {...rest}
    />
  );
}
