"use client";

import { TriangleAlert } from "lucide-react";
import { Button, EmptyState } from "@/components/ui";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }) {
  return (
    <main className="flex flex-1">
      <EmptyState
        as="h1"
        icon={<TriangleAlert />}
        title="This page couldn't be shown"
        action={<Button onClick={() => location.reload()}>Try again</Button>}
      >
        The server or its database may be restarting. Everything that was saved is safe.
        {error.digest && <p className="mt-2 text-xs">Reference in the server’s log: {error.digest}</p>}
      </EmptyState>
    </main>
  );
}
