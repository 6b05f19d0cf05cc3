import { pageContext } from "@/app/context";
import { Settings } from "@/components/trees/settings/settings";

export const metadata = { title: "Settings" };

export default async function SettingsPage() {
  await pageContext("admin");
  return <Settings />;
}
