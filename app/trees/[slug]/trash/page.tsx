import { pageContext } from "@/app/context";
import { Trash } from "@/components/trash/trash";

export const metadata = { title: "Trash" };

export default async function TrashPage() {
  await pageContext();
  return <Trash />;
}
