import { useEffect, useRef, useState } from "react";
import { explain, toast } from "@/components/ui";
import { ApiError, createClient } from "@/lib/client";
import { limits } from "@/lib/model/limits";
import { useEditor } from "./context";
import { type FieldProps, useSetValue } from "./use-field";

interface Failure {
  message: string;
  /** Set if the same file may succeed another time. */
  again?: { file: File; label: string };
}

/** Uploads a file, and makes it the field's value. This goes on when another category is selected meanwhile. */
export function useUpload(props: FieldProps) {
  const { category, field } = props;
  const { tree, countUpload } = useEditor();
  const set = useSetValue(props);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const latest = useRef<File>(undefined);
  const shown = useRef(false);
  useEffect(() => {
    shown.current = true;
    return () => void (shown.current = false);
  }, []);

  async function attempt(file: File): Promise<Failure | undefined> {
    if (file.size > limits.imageBytes)
      return { message: `An image can have at most ${limits.imageBytes / 2 ** 20} MB` };
    try {
      const { url } = await createClient().tree(tree.slug).uploadImage(file);
      if (latest.current !== file) return undefined;
      const outcome = await set(url, { quiet: true });
      if (outcome.ok) return undefined;
      const { code, message } = outcome.error;
      return { message, again: { file, label: code === "conflict" ? "Use mine" : "Try again" } };
    } catch (error) {
      const isUnfit = error instanceof ApiError && ["invalid", "too_large"].includes(error.problem.code);
      return { message: explain(error), again: isUnfit ? undefined : { file, label: "Try again" } };
    }
  }

  async function upload(file: File): Promise<void> {
    latest.current = file;
    setBusy(true);
    setFailure(undefined);
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    countUpload(1);
    const failed = await attempt(file);
    countUpload(-1);
    removeEventListener("beforeunload", warn);
    if (latest.current !== file) return;
    setBusy(false);
    setFailure(failed);
    if (failed && !shown.current)
      toast(`${field.label} of ${category.name} was not saved: ${failed.message}`, { tone: "error" });
  }

  return { upload: (file: File) => void upload(file), busy, failure };
}
