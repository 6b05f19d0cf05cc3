import type { Metadata } from "next";
import { EmbedPage } from "@/components/embed/embed-page";
import { publicUrl } from "@/lib/auth/origin";
import { pageTree } from "../page-tree";

export const metadata: Metadata = { title: "Embed" };

export default async function Embed({ params }: { params: Promise<{ slug: string }> }) {
  await pageTree((await params).slug);
  return <EmbedPage publicOrigin={publicUrl()?.origin} />;
}
