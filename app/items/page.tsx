import { pageContext } from "@/app/context";
import { Shell } from "@/app/shell";
import { Items } from "@/components/items/items";
import { may } from "@/lib/auth/authorize";
import { listTrees } from "@/lib/trees/read";

export const metadata = { title: "Items" };

export default async function ItemsPage() {
  const context = await pageContext();
  return (
    <Shell>
      <Items trees={await listTrees(context)} canEdit={may(context.actor, "editor")} />
    </Shell>
  );
}
