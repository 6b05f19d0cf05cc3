import type { Metadata } from "next";
import { pageContext } from "@/app/context";
import { Keys } from "@/components/access/keys";
import { listKeys } from "@/lib/auth/keys";
import { listTrees } from "@/lib/trees/read";

export const metadata: Metadata = { title: "API keys" };

export default async function KeysPage() {
  const context = await pageContext("admin");
  const [keys, trees] = await Promise.all([listKeys(context), listTrees(context)]);
  return <Keys keys={keys} trees={trees} />;
}
