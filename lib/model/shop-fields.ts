import type { Field } from "./answers";

/** The fields that most shops give a category. */
export const shopFields: Field[] = [
  { key: "image", label: "Image", type: "image" },
  { key: "long_text", label: "Long text", type: "markdown", translated: true },
  { key: "seo_title", label: "SEO title", type: "text", translated: true },
  { key: "seo_description", label: "SEO description", type: "text", translated: true },
];
