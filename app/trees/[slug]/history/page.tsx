import { pageContext } from "@/app/context";
import { History } from "@/components/history/history";

export const metadata = { title: "History" };

export default async function HistoryPage() {
  await pageContext();
  return <History />;
}
