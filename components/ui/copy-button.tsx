"use client";

import { Check, Copy } from "lucide-react";
import { useEffect, useState } from "react";
import { IconButton } from "./button";
import { toast } from "./toast";

async function write(text: string) {
  if (window.isSecureContext) return navigator.clipboard.writeText(text);
  // Served over plain http, a page has only the older way.
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!copied) throw new Error("The browser refused to copy");
}

interface Props {
  text: string;
  label?: string;
  size?: "sm" | "md";
  className?: string;
}

export function CopyButton({ text, label = "Copy", size = "sm", className }: Props) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1_500);
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = () =>
    write(text).then(
      () => setCopied(true),
      () => toast("The browser refused to copy. Select the text and copy it yourself.", { tone: "error" }),
    );
  return (
    <>
      <IconButton
        label={label}
        size={size}
        className={className}
        icon={copied ? <Check className="size-3.5 text-accent" /> : <Copy className="size-3.5" />}
        onClick={() => void copy()}
      />
      <span aria-live="polite" className="sr-only">
        {copied && "Copied"}
      </span>
    </>
  );
}
