import { pageContext } from "@/app/context";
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
  const { slug, locales } = await pageTree((await params).slug);
  const context = await pageContext();
  const asked = (await searchParams).locale;
  const locale = locales.find((each) => each === asked) ?? locales[0] ?? "en";
  const first = await viewTree(context, slug, locale, async (view) => {
    const roots = await listChildren(view, null, { limit: firstPage });
    return { roots, locale, version: view.tree.version };
  });
  return <Editor actorId={context.actor.id} first={first} />;
}
