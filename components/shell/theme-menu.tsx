"use client";

import { SunMoon } from "lucide-react";
import { useState } from "react";
import { IconButton, Menu, MenuChoices } from "@/components/ui";
import { type Theme, themeCookie, themeOf } from "./theme";

const aYear = 365 * 24 * 60 * 60;

function Themes() {
  const [theme, setTheme] = useState(() => themeOf(document.documentElement.dataset.theme));
  function choose(chosen: Theme) {
    setTheme(chosen);
    document.documentElement.dataset.theme = chosen;
    document.cookie = `${themeCookie}=${chosen}; path=/; max-age=${aYear}; samesite=lax`;
  }
  return (
    <MenuChoices
      value={theme}
      onChange={choose}
      options={[
        { value: "system", label: "Same as the system" },
        { value: "light", label: "Light" },
        { value: "dark", label: "Dark" },
      ]}
    />
  );
}

export function ThemeMenu() {
  return (
    <Menu trigger={<IconButton label="Theme" icon={<SunMoon />} />}>
      <Themes />
    </Menu>
  );
}
