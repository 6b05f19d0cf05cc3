import type { Metadata } from "next";
import { Shell } from "@/app/shell";
import { Reference } from "@/components/reference/reference";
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
