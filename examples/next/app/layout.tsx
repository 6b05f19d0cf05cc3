import type { ReactNode } from "react";

export const metadata = { title: "Espalier's widgets" };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" style={{ colorScheme: "light dark", fontFamily: "system-ui, sans-serif" }}>
      <body>
        <main style={{ maxWidth: "32rem", margin: "2rem auto", paddingInline: "1rem" }}>{children}</main>
      </body>
    </html>
  );
}
