import type { Metadata } from "next";
import { pageContext } from "@/app/context";
import { Account } from "@/components/access/account";
import { ownAccount } from "@/lib/auth/account";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage() {
  return <Account {...await ownAccount(await pageContext())} />;
}
