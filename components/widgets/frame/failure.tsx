import type { Say } from "../texts";

/** The browser's words for a dead connection or a timeout help nobody; a server's refusal names its cause. */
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
