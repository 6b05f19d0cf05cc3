import { ImagePlus, Trash2 } from "lucide-react";
import { useRef } from "react";
import { Button, cx, Field, Picture } from "@/components/ui";
import { limits } from "@/lib/model/limits";
import { useEditor } from "./context";
import { FallbackBadge, SharedBadge } from "./language-badges";
import { type FieldProps, useSetValue } from "./use-field";
import { useImageFiles } from "./use-image-files";
import { useUpload } from "./use-upload";

const kinds = "JPEG, PNG, WebP, GIF or AVIF";
const sizes = `Up to ${limits.imageBytes / 2 ** 20} MB and ${limits.imagePixels / 1e6} megapixels`;

export function ImageField(props: FieldProps) {
  const { field, value } = props;
  const { canEdit } = useEditor();
  const set = useSetValue(props);
  const { upload, busy, failure } = useUpload(props);
  const [zone, input, chooser] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLInputElement>(null),
    useRef<HTMLButtonElement>(null),
  ];
  const isOver = useImageFiles(zone, upload);
  const url = value.own ?? value.standIn;
  const choosing = url === undefined ? "Choose a file" : "Replace";
  const again = failure?.again;

  function remove() {
    // This button is about to disappear.
    chooser.current?.focus();
    void set(null);
  }

  return (
    <Field
      label={field.label}
      error={failure?.message}
      aside={value.isFallback ? <FallbackBadge /> : <SharedBadge field={field} />}
    >
      {(wiring) => (
        <div
          ref={zone}
          data-image-field={canEdit || undefined}
          tabIndex={-1}
          className={cx(
            "flex flex-col items-center gap-2 rounded-md border border-line-strong p-2",
            url === undefined && "border-dashed",
            isOver ? "border-accent! bg-accent-soft" : "bg-subtle",
          )}
        >
          {url === undefined ? (
            <p className="px-2 pt-1 text-center text-muted">
              {canEdit ? "Drop or paste an image here" : "No image"}
              {canEdit &&
                [kinds, sizes].map((rule) => (
                  <span key={rule} className="block text-xs">
                    {rule}
                  </span>
                ))}
            </p>
          ) : (
            <Picture url={String(url)} width={640} alt={field.label} className="h-36 w-full" />
          )}
          {canEdit && (
            <div className="flex flex-wrap justify-center gap-1.5">
              <input
                {...wiring}
                ref={input}
                hidden
                type="file"
                accept="image/jpeg,image/png,image/webp,image/gif,image/avif"
                onChange={({ target }) => {
                  if (target.files?.[0]) upload(target.files[0]);
                  target.value = "";
                }}
              />
              {again && (
                <Button size="sm" variant="primary" onClick={() => upload(again.file)}>
                  {again.label}
                </Button>
              )}
              <Button
                ref={chooser}
                size="sm"
                icon={<ImagePlus />}
                busy={busy}
                aria-label={`${choosing}: ${field.label}`}
                aria-describedby={wiring["aria-describedby"]}
                onClick={() => input.current?.click()}
              >
                {choosing}
              </Button>
              {value.own !== undefined && !value.overrides && (
                <Button size="sm" icon={<Trash2 />} aria-label={`Remove: ${field.label}`} onClick={remove}>
                  Remove
                </Button>
              )}
            </div>
          )}
        </div>
      )}
    </Field>
  );
}
