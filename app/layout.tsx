import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Providers } from "@/components/shell/providers";
import { themeCookie, themeOf } from "@/components/shell/theme";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Espalier", template: "%s · Espalier" },
  description: "Category trees, kept in order",
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  const theme = themeOf((await cookies()).get(themeCookie)?.value);
  return (
    <html lang="en" data-theme={theme}>
      {/* The children do not inherit the cursor that a drag gives the body, which spares restyling them all. */}
      <body className="*:cursor-auto">
        <Providers>
          <div className="isolate flex h-dvh flex-col">{children}</div>
        </Providers>
      </body>
    </html>
  );
}
