import { pageContext } from "@/app/context";
import { Overview } from "@/components/overview/overview";

export const metadata = { title: "Overview" };

export default async function OverviewPage() {
  await pageContext();
  return <Overview />;
}
