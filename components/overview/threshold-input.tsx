import { useEffect, useEffectEvent, useState } from "react";
import { Input, useSettled } from "@/components/ui";

interface Props {
  label: string;
  value: number;
  /** What an empty field stands for. */
  usual: number;
  most: number;
  onChange: (value: number) => void;
}

/** A number that applies once the typing pauses. One that is out of range gives way to the nearest that is not. */
export function ThresholdInput({ label, value, usual, most, onChange }: Props) {
  const [typed, setTyped] = useState<string>();
  const numberIn = (text: string) =>
    text === "" ? usual : Math.min(Math.max(Math.round(Number(text)), 1), most);

  const settled = useSettled(typed, 400);
  const apply = useEffectEvent((text: string) => onChange(numberIn(text)));
  useEffect(() => {
    if (settled) apply(settled);
  }, [settled]);

  return (
    <label className="mr-1 flex items-center gap-2 text-xs whitespace-nowrap text-muted">
      {label}
      <Input
        type="number"
        min={1}
        max={most}
        placeholder={String(usual)}
        value={typed ?? value}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={() => {
          if (typed !== undefined) onChange(numberIn(typed));
          setTyped(undefined);
        }}
        className="h-7! w-20! tabular-nums"
      />
    </label>
  );
}
