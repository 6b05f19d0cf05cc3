import type { Metadata } from "next";
import { pageContext } from "@/app/context";
import { Transfer } from "@/components/transfer/transfer";

export const metadata: Metadata = { title: "Import and export" };

export default async function ImportPage() {
  await pageContext();
  return <Transfer />;
}
