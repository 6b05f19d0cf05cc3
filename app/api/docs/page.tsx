import type { Metadata } from "next";
import { Reference } from "@/components/reference/reference";
import { Shell } from "@/components/shell/shell";
import { describeApi } from "@/lib/api/openapi";
import { operations } from "@/lib/api/operations";

export const metadata: Metadata = { title: "HTTP API" };

export default function ApiReferencePage() {
  return (
    <Shell>
      <Reference api={describeApi(operations)} />
    </Shell>
  );
}
