import Link from "next/link";
import { Fragment } from "react";
import type { ChangedCategories } from "@/lib/model/answers";

interface Props {
  slug: string;
  categories: ChangedCategories;
}

/** The categories that a change acted on, each leading to where it is now. */
export function CategoryLinks({ slug, categories: { first, liveIds, count, countCut } }: Props) {
  if (first.length === 0) return null;
  const others = count - first.length;
  const more = `and ${countCut ? "at least " : ""}${others.toLocaleString("en")} more`;
  const leadsFurther = liveIds.some((id) => !first.some((named) => named.id === id));
  const together = (text: string) => (
    <Link
      href={`/trees/${slug}?ids=${liveIds.join(",")}`}
      prefetch={false}
      title={`Show ${liveIds.length < count ? `${liveIds.length} of them` : "them all"} in the tree`}
      className="link"
    >
      {text}
    </Link>
  );
  return (
    <p className="mt-1 text-xs text-muted">
      {first.map((category, index) => (
        <Fragment key={category.id}>
          {index > 0 && ", "}
          <Named slug={slug} {...category} />
        </Fragment>
      ))}
      {others > 0 && <> {leadsFurther ? together(more) : more}</>}
      {!leadsFurther && liveIds.length > 1 && <> · {together("Show together")}</>}
    </p>
  );
}

function Named({ slug, id, name, zone }: { slug: string } & ChangedCategories["first"][number]) {
  if (zone === "retired") {
    return (
      <>
        <bdi>{name}</bdi> (gone)
      </>
    );
  }
  return (
    <Link
      href={`/trees/${slug}${zone === "trash" ? "/trash" : ""}?category=${id}`}
      prefetch={false}
      className="link"
    >
      <bdi>{name}</bdi>
      {zone === "trash" && " (in the trash)"}
    </Link>
  );
}
