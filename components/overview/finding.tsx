import { ArrowUpRight, CircleCheck, CircleDashed, CircleDot, CircleSlash, Eye, EyeOff } from "lucide-react";
import { useId, useRef } from "react";
import { Badge, Button, cx, explain, IconButton, LinkButton, Notice, Spinner, toast } from "@/components/ui";
import type { Check, Entry, Result } from "./checks";
import { addDismissed, withDismissed } from "./dismissals";
import { Entries } from "./entries";
import { ThresholdInput } from "./threshold-input";
import type { Choice } from "./use-choices";
import { usePacedQuery } from "./use-paced-query";

interface Props {
  check: Check;
  choice: Choice;
  onChoose: (changes: Omit<Choice, "id">) => void;
}

/** One check with its count and first entries. It loads by itself, and not at all while it is dismissed. */
export function Finding({ check, choice: { off = false, dismissed: keys = [] }, onChoose }: Props) {
  const { title, threshold, all } = check;
  const heading = useRef<HTMLHeadingElement>(null);
  const headingId = useId();
  const { answer, error, outdated, isFetching, retry } = usePacedQuery(
    [check.id, ...check.question, keys],
    (signal) => check.read(keys, signal),
    !off,
  );
  const result = answer && !off ? withDismissed(answer, keys) : undefined;
  const loading = !off && !error && (!result || outdated);

  function toggle({ key }: Entry, shown: Result) {
    const dismissed = keys.includes(key)
      ? keys.filter((each) => each !== key)
      : addDismissed(keys, key, shown);
    if (dismissed) onChoose({ dismissed });
    else
      toast("No more of these can be dismissed one by one. Dismiss the whole kind instead.", {
        tone: "error",
      });
  }

  return (
    <section aria-labelledby={headingId} aria-busy={loading}>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5 py-2.5 pr-2 pl-3.5">
        <div className="flex min-w-0 flex-1 basis-52 gap-2.5">
          <span className="mt-0.5 text-muted">{loading ? <Spinner /> : iconOf(result)}</span>
          <div className="min-w-0">
            <div className="flex items-center gap-2">
              <h3
                ref={heading}
                id={headingId}
                tabIndex={-1}
                className={cx("rounded-xs font-medium", off && "text-muted")}
              >
                {title}
              </h3>
              <span role="status" className="flex tabular-nums">
                {off ? (
                  <Badge>Dismissed</Badge>
                ) : result ? (
                  countOf(result)
                ) : (
                  loading && <span className="sr-only">Loading</span>
                )}
              </span>
            </div>
            {!off && (
              <p className="text-xs text-muted">
                {result?.applies === false
                  ? "This tree has no items, so every leaf is empty."
                  : check.description}
              </p>
            )}
          </div>
        </div>
        <div className="ml-auto flex items-center gap-1">
          {threshold && !off && (
            <ThresholdInput {...threshold} onChange={(value) => onChoose({ threshold: value })} />
          )}
          {!!result?.count && (
            <LinkButton
              size="sm"
              variant="ghost"
              icon={<ArrowUpRight />}
              href={all.href}
              aria-label={`Open all in ${all.page}: ${title}`}
            >
              <span className="max-sm:hidden">Open all</span>
            </LinkButton>
          )}
          <IconButton
            label={`${off ? "Bring back" : "Dismiss"} “${title}”`}
            icon={off ? <Eye /> : <EyeOff />}
            onClick={() => onChoose({ off: !off })}
          />
        </div>
      </div>
      {error && !off && (
        <Notice
          className="mx-3.5 mb-3"
          action={
            <Button size="sm" busy={isFetching} onClick={retry}>
              Try again
            </Button>
          }
        >
          Couldn’t look for these. {explain(error)}
        </Notice>
      )}
      {result && (
        <Entries
          result={result}
          onToggle={(entry) => toggle(entry, result)}
          onEmptied={() => heading.current?.focus()}
        />
      )}
    </section>
  );
}

function iconOf(result?: Result) {
  if (!result) return <CircleSlash />;
  if (!result.applies) return <CircleDashed />;
  return result.count > 0 ? <CircleDot className="text-warning" /> : <CircleCheck className="text-accent" />;
}

function countOf({ applies, count }: Result) {
  if (!applies) return <Badge>Not checked</Badge>;
  return count > 0 ? <Badge tone="warning">{count.toLocaleString("en")}</Badge> : <Badge>None</Badge>;
}
