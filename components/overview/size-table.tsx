import { ArrowUpRight } from "lucide-react";
import { Table } from "@/components/ui";
import { useAddress } from "./address";
import type { Measured } from "./measure";
import { PageLink } from "./page-link";

const percent = new Intl.NumberFormat("en", { style: "percent", minimumFractionDigits: 1 });
const number = "text-right tabular-nums";

/** What the picture shows, as text. */
export function SizeTable({ sizes, by, skip }: Measured) {
  const { zoomHref, editorHref } = useAddress();
  const top = sizes.line.at(-1)?.id;
  const children = sizes.branches.filter(({ parentId }) => parentId === (top ?? null));
  const passed = skip + children.length;

  return (
    <Table label={`Branches by ${by}`}>
      <thead>
        <tr>
          <th scope="col">Category</th>
          <th scope="col" className="text-right max-sm:hidden">
            Children
          </th>
          <th scope="col" className="text-right">
            {by === "items" ? "Items" : "Categories"}
          </th>
          <th scope="col" className="text-right">
            Share
          </th>
          <th scope="col">
            <span className="sr-only">Editor</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {children.map(({ id, name, childrenCount, size }) => {
          const share = size / Math.max(sizes.size, 1);
          return (
            <tr key={id}>
              <th scope="row" title={name} className="w-full wrap-anywhere *:line-clamp-3 *:w-fit">
                {childrenCount > 0 ? (
                  <PageLink href={zoomHref(id)} className="rounded-xs font-medium hover:underline">
                    <bdi>{name}</bdi>
                  </PageLink>
                ) : (
                  <bdi>{name}</bdi>
                )}
              </th>
              <td className={`${number} text-muted max-sm:hidden`}>{childrenCount.toLocaleString("en")}</td>
              <td className={number}>{size.toLocaleString("en")}</td>
              <td className={number}>
                <span className="flex items-center justify-end gap-2">
                  <span
                    aria-hidden
                    className="h-1.5 w-40 overflow-hidden rounded-full bg-hover max-md:hidden"
                  >
                    <span style={{ width: `${share * 100}%` }} className="block h-full bg-accent" />
                  </span>
                  <span className="w-12 text-muted">{percent.format(share)}</span>
                </span>
              </td>
              <td className="px-1.5!">
                <PageLink
                  href={editorHref({ category: id })}
                  aria-label={`Open ${name} in the editor`}
                  title="Open in the editor"
                  className="grid size-7 place-items-center rounded-md text-muted hover:bg-hover hover:text-ink"
                >
                  <ArrowUpRight />
                </PageLink>
              </td>
            </tr>
          );
        })}
        {passed < sizes.childrenCount && (
          <tr>
            <th scope="row" colSpan={5}>
              <PageLink href={zoomHref(top, passed)} className="link">
                {(sizes.childrenCount - passed).toLocaleString("en")} more
              </PageLink>
            </th>
          </tr>
        )}
      </tbody>
    </Table>
  );
}
