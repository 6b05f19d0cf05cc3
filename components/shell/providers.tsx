"use client";

import { CSPProvider } from "@base-ui/react/csp-provider";
import { Tooltip } from "@base-ui/react/tooltip";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Questions, Toasts } from "@/components/ui";
import { ApiError } from "@/lib/client";

const refused = (error: Error) => error instanceof ApiError && error.problem.status < 500;

const newQueryClient = () =>
  new QueryClient({
    defaultOptions: {
      // `networkMode` is "always" because the server may be on localhost, which works offline, and because a paused
      // request would show no failed state.
      queries: { networkMode: "always", retry: (failures, error) => failures < 1 && !refused(error) },
      mutations: { networkMode: "always" },
    },
  });

export function Providers({ children }: { children: ReactNode }) {
  const [queryClient] = useState(newQueryClient);
  return (
    <QueryClientProvider client={queryClient}>
      <CSPProvider disableStyleElements>
        <Tooltip.Provider delay={500}>
          {children}
          <Questions />
          <Toasts />
        </Tooltip.Provider>
      </CSPProvider>
    </QueryClientProvider>
  );
}
