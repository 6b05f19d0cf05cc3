import type { ChangeResult, PlacedCategory, Tree } from "@/lib/model/answers";
import type { Namesakes } from "@/lib/model/bulk";
import type { Command, CommandOf, Placement } from "@/lib/model/commands";
import type { ReplacePreview } from "@/lib/model/replace";
import { ask, type CallOptions, type ClientOptions, treePath } from "./connection";
import { type WriteOptions, writer } from "./writing";

type Input<Type extends Command["type"], Left extends string = never> = Omit<CommandOf<Type>, "type" | Left>;

type UndoOptions = WriteOptions & Input<"redo">;

/** The writes to one tree. Each is one change, which can be undone. Some have a preview. */
export function treeWrites(client: ClientOptions, slug: string) {
  const write = writer(client, treePath(slug));
  const post = (path: string, body?: object, options?: WriteOptions) =>
    write<ChangeResult>("POST", path, body, options);
  const onCategory = (id: number, verb: string, body: object, options?: WriteOptions) =>
    write<PlacedCategory>("POST", `/categories/${id}/${verb}`, body, options);

  return {
    /** All of the commands or none, as one change. */
    batch: (commands: readonly Command[], options?: WriteOptions) => post("/batch", { commands }, options),
    create: (category: Input<"create", "draftId">, options?: WriteOptions) =>
      write<PlacedCategory>("POST", "/categories", category, options),
    update: (id: number, values: Input<"update", "id">, options?: WriteOptions) =>
      write<PlacedCategory>("PATCH", `/categories/${id}`, values, options),
    move: (id: number, placement: Placement, options?: WriteOptions) =>
      onCategory(id, "move", placement, options),
    /** Gives the copy. */
    copy: (id: number, placement?: Placement, options?: WriteOptions) =>
      onCategory(id, "copy", { placement }, options),
    /** Gives the category that remains. */
    merge: (id: number, into: number, options?: WriteOptions) => onCategory(id, "merge", { into }, options),
    updateMany: (edits: CommandOf<"updateMany">["edits"], options?: WriteOptions) =>
      post("/update", { edits }, options),
    replace: (replace: Input<"replace">, options?: WriteOptions) => post("/replace", replace, options),
    previewReplace: (replace: Input<"replace">, options?: CallOptions) =>
      ask<ReplacePreview>(client, `${treePath(slug)}/replace/preview`, replace, options),
    mergeMany: (merging: Input<"mergeMany">, options?: WriteOptions) => post("/merge", merging, options),
    /** The children that `joinChildren` would join. */
    previewMerge: (merging: Input<"mergeMany", "joinChildren">, options?: CallOptions) =>
      ask<Namesakes>(client, `${treePath(slug)}/merge/preview`, merging, options),
    moveItems: (moving: Input<"moveItems">, options?: WriteOptions) => post("/move-items", moving, options),
    plant: (outline: Input<"plant">, options?: WriteOptions) => post("/plant", outline, options),
    wrap: (wrapping: Input<"wrap", "draftId">, options?: WriteOptions) => post("/wrap", wrapping, options),
    sort: (sorting: Input<"sort">, options?: WriteOptions) => post("/sort", sorting, options),
    link: (links: Input<"link">, options?: WriteOptions) => post("/links", links, options),
    trash: (id: number, how?: Input<"trash", "ids">, options?: WriteOptions) =>
      write<ChangeResult>("DELETE", `/categories/${id}`, undefined, options, how),
    restore: (id: number, placement?: Placement, options?: WriteOptions) =>
      post(`/trash/${id}/restore`, { placement }, options),
    /** Erases one branch of the trash. This can't be undone. */
    erase: (id: number, options?: WriteOptions) =>
      write<ChangeResult>("DELETE", `/trash/${id}`, undefined, options),
    /** This can't be undone. */
    emptyTrash: (options?: WriteOptions) => write<ChangeResult>("DELETE", "/trash", undefined, options),
    /** Takes back the change of that version, or else your own last one. */
    undo: (version?: number, { skip, ask, ...options }: UndoOptions = {}) =>
      post("/undo", { version, skip, ask }, options),
    redo: ({ skip, ask, ...options }: UndoOptions = {}) => post("/redo", { skip, ask }, options),
    /** Forgets the changes before an ISO 8601 date or time. This can't be undone. */
    prune: (before: string, options?: WriteOptions) =>
      write<ChangeResult>("DELETE", "/changes", undefined, options, { before }),
    configure: (settings: Input<"configure">, options?: WriteOptions) =>
      write<Tree>("PATCH", "", settings, options),
    /** Deletes the whole tree for good, if given its name. */
    delete: (name: string, options?: WriteOptions) => write<null>("DELETE", "", undefined, options, { name }),
  };
}
