import { useEffect, useMemo, useSyncExternalStore } from "react";
import { Catalog, Reader } from "./catalog";
import type { DataProps } from "./data-props";
import { memorySource } from "./memory";
import { serverSource } from "./server";
import type { Key, Source, ValueBy } from "./source";

const noSource = () => Promise.reject(new Error("Give the widget a tree, categories or a source."));
const unset: Source = { children: noSource, branch: noSource, lookup: noSource, search: noSource };

/** This render's reader. What the render turned out to need is requested once it is on screen. */
export function useReader(props: DataProps<Key, ValueBy>): Reader {
  const { source, categories, server, tree, locale, version, valueBy = "id" } = props;
  // The rows are indexed again when `version` changes, in case the host page has changed them in place.
  const edition = useMemo(() => categories && { categories, version }, [categories, version]);
  const catalog = useMemo(() => {
    if (source) return new Catalog(source);
    if (edition) return new Catalog(memorySource(edition.categories));
    return new Catalog(tree ? serverSource({ server, tree, locale }) : unset);
  }, [source, edition, server, tree, locale]);
  useSyncExternalStore(catalog.subscribe, catalog.revision, catalog.revision);

  const reader = new Reader(catalog, valueBy, version);
  useEffect(() => reader.send());
  return reader;
}
