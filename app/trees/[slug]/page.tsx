import { pageContext } from "@/app/context";
import { localeIn } from "@/components/editor/effects/initial-state";
import { Editor } from "@/components/editor/editor";
import { firstPage } from "@/components/editor/lists/snapshot";
import { listChildren } from "@/lib/categories/read/children";
import { viewTree } from "@/lib/categories/read/view";
import { pageTree } from "./page-tree";

interface Props {
  params: Promise<{ slug: string }>;
  searchParams: Promise<{ locale?: string | string[] }>;
}

export default async function EditorPage({ params, searchParams }: Props) {
  const tree = await pageTree((await params).slug);
  const context = await pageContext();
  const locale = localeIn(tree, (await searchParams).locale);
  const first = await viewTree(context, tree.slug, locale, async (view) => {
    const roots = await listChildren(view, null, { limit: firstPage });
    return { roots, locale, version: view.tree.version };
  });
  return <Editor actorId={context.actor.id} first={first} />;
}
