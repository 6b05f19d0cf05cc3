import { useRouter } from "next/navigation";
import { useState } from "react";
import { explain } from "@/components/ui";
import type { Outcome } from "@/lib/model/refusal";

export interface Failure {
  message: string;
  field?: string;
}

/** Runs a server action for a form, keeps its refusal to show, and has the page read its data again. */
export function useSubmit() {
  const router = useRouter();
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<Failure>();

  function submit<T>(action: Promise<Outcome<T>>, onDone: (data: T) => void): void {
    setBusy(true);
    setError(undefined);
    action
      .finally(() => setBusy(false))
      .then((result) => {
        if (!result.ok) return setError(result.error);
        onDone(result.data);
        router.refresh();
      })
      .catch((thrown: unknown) => setError({ message: explain(thrown) }));
  }

  return { submit, busy, error };
}

export function textOf(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === "string" ? value : "";
}
