import { pageContext } from "@/app/context";
import { Editor } from "@/components/editor/editor";
import { pageTree } from "./page-tree";

export default async function EditorPage({ params }: { params: Promise<{ slug: string }> }) {
  await pageTree((await params).slug);
  const { actor } = await pageContext();
  return <Editor actorId={actor.id} />;
}
