import { type MouseEvent, useState } from "react";
import { Icon } from "../frame/icon";
import { Path } from "../frame/path";
import type { Key } from "../source/source";
import type { Say } from "../texts";

export interface Chip {
  value: Key;
  name: string;
  /** The names of the category's ancestors. */
  path: string;
  removable: boolean;
}

interface Props {
  chips: Chip[];
  say: Say;
  disabled?: boolean;
  onRemove: (value: Key) => void;
  /** The focus needs somewhere to go when the last chip that could take it is removed. */
  onLastRemoved: () => void;
}

const shownAtFirst = 12;

export function Chips({ chips, say, disabled, onRemove, onLastRemoved }: Props) {
  const [all, setAll] = useState(false);
  if (!chips.length) return null;
  const uses = new Map<string, number>();
  for (const { name } of chips) uses.set(name, (uses.get(name) ?? 0) + 1);

  function remove({ currentTarget }: MouseEvent<HTMLButtonElement>, value: Key) {
    const buttons = [
      ...(currentTarget.closest("ul")?.querySelectorAll<HTMLButtonElement>("[part=clear]") ?? []),
    ];
    const index = buttons.indexOf(currentTarget);
    const neighbour = buttons[index + 1] ?? buttons[index - 1];
    if (neighbour) neighbour.focus();
    else onLastRemoved();
    onRemove(value);
  }

  return (
    <ul part="chips">
      {(all ? chips : chips.slice(0, shownAtFirst)).map(({ value, name, path, removable }) => {
        const whole = path ? `${path} › ${name}` : name;
        const ambiguous = path && uses.get(name) !== 1;
        return (
          <li key={value} part="chip" title={whole}>
            {ambiguous && <Path text={path} />}
            <bdi part="name">{name}</bdi>
            {removable && (
              <button
                type="button"
                part="clear"
                disabled={disabled}
                aria-label={say("remove", { name: ambiguous ? whole : name })}
                onClick={(event) => remove(event, value)}
              >
                <Icon name="cross" />
              </button>
            )}
          </li>
        );
      })}
      {chips.length > shownAtFirst && (
        <li>
          <button type="button" part="action" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? say("showFewer") : say("showAll", { count: chips.length - shownAtFirst })}
          </button>
        </li>
      )}
    </ul>
  );
}
