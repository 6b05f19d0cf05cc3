import type { Say } from "../texts";

/**
 * The message for a failed read. It includes the reason that a server gave, but not the browser's own message for a
 * dead connection or a timeout, which helps nobody.
 */
export const explain = (say: Say, error: Error | undefined) =>
  error &&
  say("failed", { reason: error instanceof TypeError || error.name === "TimeoutError" ? "" : error.message });

export function Failure({
  message,
  say,
  onRetry,
}: {
  message?: string | false;
  say: Say;
  onRetry: () => void;
}) {
  if (!message) return null;
  return (
    <div part="failure" role="alert">
      <span>{message}</span>
      <button type="button" part="action" onClick={onRetry}>
        {say("retry")}
      </button>
    </div>
  );
}
