import { CloudOff } from "lucide-react";
import { ApiError } from "@/lib/client/connection";
import { Button } from "./button";
import { EmptyState } from "./states";

/**
 * The message to show for an error: the server's own if it answered, and otherwise a general one, since the
 * browser's message would only confuse.
 */
export function explain(error: unknown): string {
  return error instanceof ApiError
    ? error.message
    : "The server can't be reached. Check your connection and try again.";
}

interface Props {
  title?: string;
  error?: unknown;
  onRetry: () => unknown;
}

export function Failed({ title = "This couldn't be loaded", error, onRetry }: Props) {
  return (
    <div role="alert" className="m-auto">
      <EmptyState
        icon={<CloudOff />}
        title={title}
        action={<Button onClick={() => onRetry()}>Try again</Button>}
      >
        {explain(error)}
      </EmptyState>
    </div>
  );
}
