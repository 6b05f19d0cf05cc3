import { ArrowUpRight, SearchX, SquareDashed } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { useTree } from "@/components/shell/tree-context";
import { buttonClass, cx, EmptyState, Failed, LinkButton, Skeleton } from "@/components/ui";
import { ApiError, createClient } from "@/lib/client";
import { useAddress } from "./address";
import { amount, type Measured } from "./measure";
import { PageLink } from "./page-link";
import { Segments } from "./segments";
import { SizeTable } from "./size-table";
import { Trail } from "./trail";
import { Treemap } from "./treemap";
import { usePacedQuery } from "./use-paced-query";

const height = "h-[clamp(22rem,58dvh,36rem)]";

const Blank = ({ children }: { children: ReactNode }) => (
  <div className={cx("flex rounded-lg border", height)}>{children}</div>
);

/** The sizes of the zoomed branch and its parts, as a picture or a table. */
export function SizeSection() {
  const { slug } = useTree();
  const {
    category,
    skip = 0,
    by = "categories",
    view,
    locale,
    hrefWith,
    zoomHref,
    editorHref,
  } = useAddress();
  const {
    answer: measured,
    error,
    outdated,
    retry,
  } = usePacedQuery(["sizes", category, skip, by, locale], async (signal): Promise<Measured> => {
    const tree = createClient().tree(slug);
    return { sizes: await tree.sizes(category ?? null, { by, skip, locale, signal }), by, skip };
  });

  // A zoom removes the link that was followed, and the focus would be lost with it.
  const frame = useRef<HTMLDivElement>(null);
  const zoom = measured && `${measured.sizes.line.at(-1)?.id} ${measured.skip}`;
  const lastZoom = useRef(zoom);
  useEffect(() => {
    if (lastZoom.current && lastZoom.current !== zoom && document.activeElement === document.body)
      (frame.current?.querySelector("a") ?? frame.current)?.focus();
    lastZoom.current = zoom;
  }, [zoom]);

  function content() {
    if (error instanceof ApiError && error.problem.field === "category") {
      const back = (
        <PageLink href={zoomHref(undefined)} className={buttonClass()}>
          Show the whole tree
        </PageLink>
      );
      return (
        <Blank>
          <EmptyState icon={<SearchX />} title="This category is gone" action={back}>
            It may have been deleted or merged.
          </EmptyState>
        </Blank>
      );
    }
    if (error) {
      return (
        <Blank>
          <Failed title="Couldn't load the sizes" error={error} onRetry={retry} />
        </Blank>
      );
    }
    if (!measured) {
      return (
        <div role="status">
          <span className="sr-only">Loading the sizes</span>
          <Skeleton className={cx("rounded-md!", height)} />
        </div>
      );
    }
    const { branches } = measured.sizes;
    if (view === "table" && branches.length > 0) return <SizeTable {...measured} />;
    if (!branches.some(({ size }) => size > 0)) return <NothingToDraw {...measured} />;
    return (
      <div className={height}>
        <Treemap {...measured} />
      </div>
    );
  }

  return (
    <section aria-label="Sizes" className="flex min-w-0 flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <Trail measured={measured} />
        <div className="flex gap-2">
          <Segments
            label="Size by"
            options={[
              { label: "Categories", href: hrefWith({ by: undefined, skip: 0 }), chosen: by !== "items" },
              { label: "Items", href: hrefWith({ by: "items", skip: 0 }), chosen: by === "items" },
            ]}
          />
          <Segments
            label="Show as"
            options={[
              { label: "Picture", href: hrefWith({ view: undefined }), chosen: !view },
              { label: "Table", href: hrefWith({ view: "table" }), chosen: view === "table" },
            ]}
          />
          <LinkButton
            size="sm"
            icon={<ArrowUpRight />}
            aria-label="Open in the editor"
            href={editorHref({ category })}
          >
            Editor
          </LinkButton>
        </div>
      </div>
      <div
        ref={frame}
        tabIndex={-1}
        aria-busy={outdated}
        className="outline-none transition-opacity aria-busy:opacity-50 aria-busy:delay-200"
      >
        {content()}
      </div>
    </section>
  );
}

function NothingToDraw({ sizes, by, skip }: Measured) {
  const [title, reason] =
    sizes.childrenCount === 0
      ? ["No children", `This is a leaf${by === "items" ? ` with ${amount(sizes.own, by)}` : ""}.`]
      : sizes.childrenCount <= skip
        ? ["No more children", "The list ends before this place."]
        : ["No items to draw", "No item is linked to any of the categories below this place."];
  return (
    <Blank>
      <EmptyState icon={<SquareDashed />} title={title}>
        {reason}
      </EmptyState>
    </Blank>
  );
}
