"use client";

import { type ReactNode, useState } from "react";
import { Button, CopyButton, Section } from "@/components/ui";
import type { Key, ValueBy } from "@/components/widgets/source/source";
import { htmlSnippet, type Props, reactSnippet, type WidgetName } from "./snippets";

/** What the page sets for all four widgets. */
export interface Setup {
  /** The address at which other sites reach this server. */
  server: string;
  /** The tree's version, to keep the previews up to date. It is left out of the code snippets. */
  version: number;
  shared: { tree: string; locale?: string; valueBy?: ValueBy; root?: Key };
}

interface ShowcaseProps {
  widget: WidgetName;
  title: string;
  description: string;
  server: string;
  props: Props;
  /** The field's label in the code. */
  label?: string;
  preview: ReactNode;
  /** What the form would send. */
  values?: readonly Key[];
  /** The controls that set the widget's options. */
  children: ReactNode;
}

const snippets = { HTML: htmlSnippet, React: reactSnippet };

/** One widget, live, beside the code for it, with its options below. */
export function Showcase({
  widget,
  title,
  description,
  server,
  props,
  label,
  preview,
  values,
  children,
}: ShowcaseProps) {
  const [language, setLanguage] = useState<keyof typeof snippets>("HTML");
  const code = snippets[language](widget, server, props, label);
  return (
    <Section title={title} description={description}>
      <div className="grid items-start gap-4 md:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <div className="flex flex-col gap-3 rounded-lg border bg-subtle p-4">
            {preview}
            {values && (
              <p className="line-clamp-2 text-xs wrap-anywhere text-muted">
                Value: <code>{values.length ? values.join(", ") : "none"}</code>
              </p>
            )}
          </div>
          <div className="grid grid-cols-2 gap-x-4 gap-y-3">{children}</div>
        </div>
        <div className="min-w-0 rounded-lg border">
          <div className="flex items-center gap-1 border-b p-1.5">
            {(["HTML", "React"] as const).map((one) => (
              <Button
                key={one}
                size="sm"
                variant={one === language ? "secondary" : "ghost"}
                aria-pressed={one === language}
                onClick={() => setLanguage(one)}
              >
                {one}
              </Button>
            ))}
            <CopyButton text={code} label="Copy the code" className="ms-auto" />
          </div>
          <pre className="p-3 text-xs leading-5 wrap-anywhere whitespace-pre-wrap">
            <code>{code}</code>
          </pre>
        </div>
      </div>
    </Section>
  );
}
