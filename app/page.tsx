import { Shell } from "@/app/shell";
import { TreeList } from "@/components/trees/tree-list";
import { may } from "@/lib/auth/authorize";
import { listTrees } from "@/lib/trees/read";
import { pageContext } from "./context";

export default async function HomePage() {
  const context = await pageContext();
  return (
    <Shell>
      <TreeList trees={await listTrees(context)} admin={may(context.actor, "admin")} />
    </Shell>
  );
}
