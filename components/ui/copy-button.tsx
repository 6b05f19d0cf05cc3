"use client";

import { Check, Copy } from "lucide-react";
import { useEffect, useState } from "react";
import { IconButton } from "./button";
import { copyText } from "./copy-text";
import { toast } from "./toast";

async function write(text: string) {
  if (window.isSecureContext) return navigator.clipboard.writeText(text);
  if (!copyText(text)) throw new Error("The browser refused to copy");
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
