import { ListFilter, Search, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button, Dialog, IconButton, Input, Select, Skeleton, useSettled } from "@/components/ui";
import type { Tree } from "@/lib/client";
import { formatScope, parseScope, type Scope } from "@/lib/model/item-scope";
import { counted } from "@/lib/model/text";
import { useAddress } from "./address";
import { useCategoryChoice } from "./category-choice";
import { useFiltered, useScopeName } from "./use-filtered";

const inNoTree = "*";

export function Filters({ trees }: { trees: Tree[] }) {
  const { filter, update } = useAddress();
  const [adding, setAdding] = useState(false);
  const scopes = (filter.in ?? []).flatMap((text) => parseScope(text) ?? []);
  const setScopes = (all: Scope[]) => update({ in: [...new Set(all.map(formatScope))] });
  return (
    <div role="search" className="flex flex-col gap-2">
      <div className="flex flex-wrap gap-2">
        <SearchBox />
        {trees.length > 0 && (
          <Button icon={<ListFilter />} onClick={() => setAdding(true)}>
            In category…
          </Button>
        )}
        <Select
          aria-label="Show"
          className="max-w-56 max-sm:flex-1"
          value={filter.unlinked ? inNoTree : (filter.unlinkedIn ?? "")}
          onChange={({ target: { value } }) =>
            update({ unlinked: value === inNoTree, unlinkedIn: value === inNoTree ? "" : value })
          }
        >
          <option value="">All items</option>
          <option value={inNoTree}>With no category</option>
          {trees.map(({ slug, name }) => (
            <option key={slug} value={slug}>
              With none in {name}
            </option>
          ))}
        </Select>
      </div>
      {(scopes.length > 0 || filter.type) && (
        <ul aria-label="Filters" className="flex flex-wrap gap-2">
          {scopes.map((scope, index) => (
            <ScopeChip
              key={`${index} ${scope.categoryId}`}
              scope={scope}
              onChange={(changed) =>
                setScopes(changed ? scopes.with(index, changed) : scopes.toSpliced(index, 1))
              }
            />
          ))}
          {filter.type && <Chip name={filter.type} lead="Type" onRemove={() => update({ type: "" })} />}
        </ul>
      )}
      {adding && (
        <AddScope
          trees={trees}
          onAdd={(scope) => setScopes([...scopes, scope])}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}

function SearchBox() {
  const { filter, update } = useAddress();
  const [text, setText] = useState(filter.q ?? "");
  const q = useSettled(text);
  useEffect(() => update({ q }), [q, update]);
  // The address can also change by itself, as when the filters are cleared.
  const [addressed, setAddressed] = useState(filter.q);
  if (addressed !== filter.q) {
    setAddressed(filter.q);
    if ((filter.q ?? "") !== q) setText(filter.q ?? "");
  }
  return (
    <Input
      type="search"
      aria-label="Search items"
      placeholder="Search by title or key"
      icon={<Search />}
      maxLength={255}
      className="w-full sm:w-72"
      value={text}
      onChange={({ target }) => setText(target.value)}
    />
  );
}

function Chip(props: { lead: string; name?: string; onRemove: () => void; children?: ReactNode }) {
  return (
    <li className="flex h-7 max-w-full items-center gap-1.5 rounded-md bg-accent-soft pr-0.5 pl-2.5">
      <span className="text-muted">{props.lead}</span>
      {props.name ? (
        <bdi className="truncate font-medium">{props.name}</bdi>
      ) : (
        <Skeleton className="h-3 w-16" />
      )}
      {props.children}
      <IconButton
        size="sm"
        label={`Remove the filter ${props.name ?? ""}`}
        icon={<X className="size-3.5" />}
        onClick={props.onRemove}
      />
    </li>
  );
}

function ScopeChip({ scope, onChange }: { scope: Scope; onChange: (scope?: Scope) => void }) {
  const name = useScopeName(scope);
  const depths = [...new Set([0, 1, 2, 3, 4, 5, scope.depth ?? 0])];
  return (
    <Chip lead="In" name={name} onRemove={() => onChange()}>
      <select
        aria-label={`Depth below ${name ?? "the category"}`}
        className="field-sizing-content h-6 rounded-sm bg-accent-soft text-muted"
        value={scope.depth ?? ""}
        onChange={({ target: { value } }) =>
          onChange({ ...scope, depth: value === "" ? undefined : Number(value) })
        }
      >
        <option value="">whole branch</option>
        {depths.map((depth) => (
          <option key={depth} value={depth}>
            {depth === 0 ? "here only" : `${counted(depth, "level")} down`}
          </option>
        ))}
      </select>
    </Chip>
  );
}

function AddScope({
  trees,
  onAdd,
  onClose,
}: {
  trees: Tree[];
  onAdd: (scope: Scope) => void;
  onClose: () => void;
}) {
  const { tree, categoryId, fields } = useCategoryChoice(trees, useFiltered(trees).linkedIn);
  const [tried, setTried] = useState(false);
  function add() {
    if (categoryId === null) {
      setTried(true);
      return;
    }
    onAdd({ tree, categoryId });
    onClose();
  }
  return (
    <Dialog
      title="Filter by category"
      description="With several filters, the list shows the items that are in all of them."
      onClose={onClose}
      onSubmit={add}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Add filter
          </Button>
        </>
      }
    >
      {fields(tried && categoryId === null ? "Choose a category" : undefined)}
    </Dialog>
  );
}
