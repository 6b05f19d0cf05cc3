import { Languages } from "lucide-react";
import { useState } from "react";
import { Button, Field } from "@/components/ui";
import type { ImportReport } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import { counted } from "@/lib/model/text";
import { Callout } from "./callout";
import { LanguageSelect } from "./language-select";

interface Props {
  overwrites: NonNullable<ImportReport["overwrites"]>;
  onAnswer: (locale: string) => void;
}

export function OverwriteQuestion({ overwrites: { names, locale }, onAnswer }: Props) {
  // The list does not answer by itself, since the arrow keys choose each language that they pass.
  const [other, setOther] = useState<string>();
  return (
    <Callout
      icon={<Languages />}
      title={`This file would replace ${counted(names, `${languageName(locale)} name`)}`}
      description="If it is a translation, say which language it is in, and those names will stay."
    >
      <div className="flex flex-wrap items-end gap-x-2 gap-y-3">
        <Field label="It is in another language" className="flex-1 basis-36">
          <LanguageSelect placeholder="Choose…" except={locale} value={other} onChange={setOther} />
        </Field>
        <Button disabled={!other} onClick={() => other && onAnswer(other)}>
          Use this language
        </Button>
        <div className="flex items-center gap-2">
          <span className="text-muted">or</span>
          <Button onClick={() => onAnswer(locale)}>Replace them</Button>
        </div>
      </div>
    </Callout>
  );
}
