import { Fragment } from "react";
import { Dialog, Kbd } from "@/components/ui";
import { isOffered } from "../actions/action";
import { actionGroups } from "../actions/all";
import { useStore } from "../store/use-store";
import { useClosing } from "./use-closing";

export function KeysDialog() {
  const { view } = useStore();
  return (
    <Dialog
      wide
      title="Keyboard shortcuts"
      description="In the tree, type the start of a name to jump to it. In the table, type to edit a cell."
      {...useClosing()}
    >
      <div
        role="group"
        aria-label="Shortcuts"
        tabIndex={0}
        className="gap-8 rounded-sm outline-offset-2 sm:columns-2"
      >
        {Object.entries(actionGroups).map(([title, group]) => {
          const listed = group.filter((action) => action.keys && isOffered(action, view));
          return (
            listed.length > 0 && (
              <section key={title} className="mb-4 break-inside-avoid">
                <h3 className="mb-1 text-xs font-medium text-muted">{title}</h3>
                <dl>
                  {listed.map(({ label, keys }) => (
                    <div key={label} className="flex min-h-6.5 items-center justify-between gap-3">
                      <dt>{label}</dt>
                      <dd className="flex flex-wrap items-center justify-end gap-x-1.5 gap-y-0.5">
                        {keys?.map((key, index) => (
                          <Fragment key={key}>
                            {index > 0 && <span className="text-xs text-muted">or</span>}
                            <Kbd>{key}</Kbd>
                          </Fragment>
                        ))}
                      </dd>
                    </div>
                  ))}
                </dl>
              </section>
            )
          );
        })}
      </div>
    </Dialog>
  );
}
