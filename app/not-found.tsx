import { Compass } from "lucide-react";
import { Shell } from "@/app/shell";
import { EmptyState, LinkButton } from "@/components/ui";

export const metadata = { title: "Not found" };

export default function NotFound() {
  return (
    <Shell>
      <EmptyState
        as="h1"
        icon={<Compass />}
        title="There is no such page"
        action={<LinkButton href="/">Go to the trees</LinkButton>}
      >
        It may have been deleted or given another address, or you may not have access to it.
      </EmptyState>
    </Shell>
  );
}
