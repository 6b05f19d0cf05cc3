import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Shell } from "@/app/shell";
import { TreeBar } from "@/components/shell/tree-bar";
import { TreeProvider } from "@/components/shell/tree-context";
import { pageTree } from "./page-tree";

interface Props {
  params: Promise<{ slug: string }>;
  children: ReactNode;
}

export async function generateMetadata({ params }: Pick<Props, "params">): Promise<Metadata> {
  const { name } = await pageTree((await params).slug);
  // Next replaces any %s in the template with the page's title, so an invisible character breaks up a
  // %s in the tree's name.
  return { title: { default: name, template: `%s · ${name.replaceAll("%s", "%\u2060s")} · Espalier` } };
}

export default async function TreeLayout({ params, children }: Props) {
  const tree = await pageTree((await params).slug);
  return (
    <TreeProvider key={tree.id} tree={tree}>
      <Shell bar={<TreeBar />}>{children}</Shell>
    </TreeProvider>
  );
}
