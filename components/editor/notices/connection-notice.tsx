import { useState } from "react";
import { Button, buttonClass, Dialog, Notice } from "@/components/ui";
import { ApiError } from "@/lib/client";
import { counted } from "@/lib/model/text";
import type { Connection } from "../effects/use-live";
import { useStore, useView } from "../store/use-store";

const messages = {
  unreachable: "The server can't be reached.",
  "signed-out": "You have been signed out.",
  busy: "The tree is busy with a long change, such as an import.",
  gone: "This tree was deleted, or you were signed out or lost access to it.",
};

/** Says why changes don't get through, or may not arrive. */
export function ConnectionNotice({ connection }: { connection: Connection }) {
  const store = useStore();
  const unsent = useView((view) => view.unsent);
  const [discarding, setDiscarding] = useState(false);
  const cause = useView(({ trouble, failure, loaded }) => {
    const status = failure instanceof ApiError ? failure.problem.status : 0;
    if (trouble || status === 401) return trouble ?? "signed-out";
    if (connection === "gone" || status === 403 || status === 404) return "gone";
    return connection === "lost" || (failure && loaded) ? "unreachable" : null;
  });
  if (!cause) return null;

  const changes = counted(unsent, "change");
  const action = (
    <>
      {unsent > 0 && (
        <Button size="sm" onClick={() => setDiscarding(true)}>
          Discard
        </Button>
      )}
      {cause === "gone" ? (
        <Button size="sm" onClick={() => location.reload()}>
          Reload
        </Button>
      ) : cause === "signed-out" ? (
        <a href="/sign-in" target="_blank" className={buttonClass({ size: "sm" })}>
          Sign in
        </a>
      ) : (
        <Button size="sm" onClick={() => store.retry()}>
          Try now
        </Button>
      )}
    </>
  );
  return (
    <div className="border-t bg-warning-soft">
      <Notice tone="warning" action={action}>
        {messages[cause]}{" "}
        {unsent > 0
          ? `${changes} ${unsent === 1 ? "is" : "are"} kept in this tab, and will be saved as soon as possible.`
          : cause === "unreachable" && "The page will catch up by itself."}
      </Notice>
      {discarding && unsent > 0 && (
        <Dialog
          title={`Discard ${changes}?`}
          description="What has not reached the server will be lost. This can't be undone."
          onClose={() => setDiscarding(false)}
          footer={
            <>
              <Button onClick={() => setDiscarding(false)}>Keep trying</Button>
              <Button
                variant="danger"
                onClick={() => {
                  setDiscarding(false);
                  store.queue.discard();
                }}
              >
                Discard {changes}
              </Button>
            </>
          }
        />
      )}
    </div>
  );
}
