import type { Metadata } from "next";
import { pageContext } from "@/app/context";
import { People } from "@/components/access/people";
import { publicUrl } from "@/lib/auth/origin";
import { listPeople } from "@/lib/auth/people";
import { listTrees } from "@/lib/trees/read";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage() {
  const context = await pageContext("admin");
  const [people, trees] = await Promise.all([listPeople(context), listTrees(context)]);
  return <People people={people} trees={trees} origin={publicUrl()?.origin} />;
}
