// Rules select on `part`, never on a class, so that they cannot clash with the host page's classes. `:not(#_)`
// matches everything and gives the rules the specificity of an id, to outrank the host's rules for plain
// inputs, buttons and lists.
const css = String.raw;

const base = css`
  :host {
    display: block;
  }
  :host([hidden]) {
    display: none;
  }
  :where([data-espalier]) {
    --_accent: var(--espalier-accent, light-dark(#1f7a4d, #5cc98f));
    --_on-accent: var(--espalier-on-accent, light-dark(#fff, #0c1f15));
    --_surface: var(--espalier-surface, light-dark(#fff, #1c1e21));
    --_text: var(--espalier-text, light-dark(#1c1f23, #e8eaed));
    --_muted: var(--espalier-muted, light-dark(#5d646d, #a3aab3));
    --_border: var(--espalier-border, light-dark(#c4c9d0, #474c54));
    --_hover: var(--espalier-hover, light-dark(#f0f2f4, #2a2d32));
    --_danger: var(--espalier-danger, light-dark(#b42318, #ff9289));
    --_radius: var(--espalier-radius, 6px);
    --_control: var(--espalier-control-height, 2.5em);
    --_row: var(--espalier-row-height, 32px);
    --_height: var(--espalier-height, 288px);
    display: block;
    min-inline-size: 0;
    color: var(--_text);
    font-size: var(--espalier-font-size, 14px);
    font-style: normal;
    font-weight: 400;
    line-height: 1.35;
    letter-spacing: normal;
    word-spacing: normal;
    text-align: start;
    text-indent: 0;
    text-transform: none;
    white-space: normal;
    @media (pointer: coarse) {
      --_row: var(--espalier-row-height, 40px);
    }
  }
`;

const common = css`
  & :where(:not(svg, path)) {
    all: revert;
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  svg {
    display: block;
    flex: none;
    inline-size: 16px;
    block-size: 16px;
    margin: 0;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  [data-icon="chevron"]:dir(rtl) {
    scale: -1 1;
  }
  input,
  select,
  button {
    margin: 0;
    border: 0;
    padding: 0;
    background: none;
    color: inherit;
    font: inherit;
    appearance: none;
  }
  button:enabled {
    cursor: pointer;
  }
  :is(button, a):focus-visible {
    outline: 2px solid var(--_accent);
    border-radius: 3px;
  }
  [part="field"] {
    position: relative;
    display: flex;
    align-items: center;
    gap: 4px;
    min-block-size: var(--_control);
    padding-inline: 10px 6px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    > svg {
      color: var(--_muted);
      pointer-events: none;
    }
    &:has([part="input"]:focus) {
      outline: 2px solid var(--_accent);
      outline-offset: -1px;
    }
    &:has([aria-invalid="true"], :user-invalid) {
      border-color: var(--_danger);
    }
  }
  &:has([part="input"]:disabled) {
    opacity: 0.6;
    pointer-events: none;
  }
  [part="input"] {
    flex: 1;
    align-self: stretch;
    inline-size: 100%;
    min-inline-size: 0;
    outline: 0;
    text-overflow: ellipsis;
    /* iOS zooms in on smaller text. */
    @media (pointer: coarse) {
      font-size: max(1em, 16px);
    }
    &::placeholder {
      color: var(--_muted);
      opacity: 1;
    }
    &::-webkit-search-cancel-button {
      display: none;
    }
  }
  [part="clear"] {
    display: grid;
    flex: none;
    place-items: center;
    inline-size: 24px;
    block-size: 24px;
    border-radius: 4px;
    color: var(--_muted);
    &:hover {
      background: var(--_hover);
      color: var(--_text);
    }
  }
  [part="action"] {
    flex: none;
    min-block-size: 24px;
    padding-inline: 4px;
    color: var(--_accent);
    font-weight: 500;
  }
  [part="action"]:hover {
    text-decoration: underline;
  }
  [part="failure"],
  [part="note"] {
    display: flex;
    align-items: center;
    gap: 8px;
    padding-block-start: 6px;
    color: var(--_muted);
  }
  [part="failure"] {
    justify-content: space-between;
    color: var(--_danger);
  }
  [part="unseen"] {
    position: fixed;
    inset-block-start: 0;
    inline-size: 1px;
    block-size: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
`;

const tree = css`
  [part="tree"] {
    position: relative;
    min-block-size: 0;
    max-block-size: var(--_height);
    overflow: hidden auto;
    overflow-anchor: none;
    outline: 0;
    scrollbar-width: thin;
    &::before {
      content: "";
      display: block;
      block-size: calc(var(--_rows, 0) * var(--_row));
    }
  }
  [part="row"] {
    position: absolute;
    inset-inline: 0;
    inset-block-start: calc(var(--_index) * var(--_row));
    display: flex;
    align-items: center;
    block-size: var(--_row);
    padding-inline: min(var(--_level) * 18px, 55%) 8px;
    border-radius: calc(var(--_radius) - 2px);
    cursor: default;
    user-select: none;
    &:hover {
      background: var(--_hover);
    }
    &[aria-disabled] {
      color: var(--_muted);
    }
    &[aria-selected="true"] {
      font-weight: 600;
    }
    > svg {
      color: var(--_accent);
    }
  }
  [part="toggle"] {
    display: grid;
    flex: none;
    place-items: center;
    inline-size: 26px;
    block-size: 100%;
    color: var(--_muted);
  }
  [part="toggle"]:hover {
    color: var(--_text);
  }
  [aria-expanded="true"] > [part="toggle"] svg {
    rotate: 90deg;
    &:dir(rtl) {
      rotate: -90deg;
    }
  }
  [part="text"] {
    display: grid;
    flex: 1;
    justify-items: start;
    min-inline-size: 0;
  }
  [part="name"],
  [part="path"],
  [part="synonym"] {
    max-inline-size: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part="path"],
  [part="synonym"] {
    color: var(--_muted);
    font-size: 0.9em;
    font-weight: 400;
  }
  [part="synonym"] {
    max-inline-size: 50%;
    padding-inline-start: 8px;
  }
  [part="empty"] {
    padding: 16px 10px;
    color: var(--_muted);
    text-align: center;
    overflow-wrap: anywhere;
  }
`;

const select = css`
  [part="field"]:has(select) {
    padding: 0;
    > svg {
      position: absolute;
      inset-inline-end: 6px;
    }
  }
  select[part="input"] {
    padding-inline: 10px 28px;
  }
  option {
    background: var(--_surface);
    color: var(--_text);
    &:disabled {
      color: var(--_muted);
    }
  }
`;

const picker = css`
  [part="field"] > [part="path"] {
    font-size: 1em;
    cursor: default;
    + input {
      flex: 1 0 auto;
      inline-size: auto;
      max-inline-size: calc(100% - 80px);
      field-sizing: content;
    }
  }
  [part="popup"] {
    position: fixed;
    inset: auto;
    margin: 0;
    padding: 4px;
    overflow: hidden;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    box-shadow:
      0 8px 24px #0002,
      0 1px 3px #0001;
    &:popover-open {
      display: flex;
      flex-direction: column;
    }
    [part="tree"] {
      overscroll-behavior: contain;
    }
    [data-paths] {
      --_row: 3.3em;
    }
    [data-active] {
      background: var(--_hover);
      outline: 1px solid var(--_accent);
      outline-offset: -1px;
    }
    [part="failure"],
    [part="note"] {
      padding: 6px;
    }
  }
  [part="unchosen"] {
    flex: none;
    color: var(--_danger);
    white-space: nowrap;
  }
`;

const checkboxTree = css`
  [part="panel"] {
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    [part="field"] {
      margin: -1px -1px 0;
      border-end-start-radius: 0;
      border-end-end-radius: 0;
      gap: 6px;
    }
    [part="tree"] {
      margin: 4px;
    }
    [part="tree"]:focus-visible [data-active] {
      outline: 2px solid var(--_accent);
      outline-offset: -2px;
    }
  }
  [part="box"] {
    display: grid;
    flex: none;
    place-content: center;
    inline-size: 16px;
    block-size: 16px;
    margin-inline-end: 8px;
    border: 1px solid var(--_muted);
    border-radius: 4px;
    svg {
      inline-size: 14px;
      block-size: 14px;
      stroke-width: 2.2;
    }
  }
  :is([aria-checked="true"], [aria-checked="mixed"]) > [part="box"] {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
  }
  [aria-disabled] > [part="box"] {
    opacity: 0.4;
  }
  [part="chips"] {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    margin: 6px 0 0;
    padding: 0;
    list-style: none;
  }
  [part="chip"] {
    display: flex;
    align-items: center;
    min-block-size: 26px;
    max-inline-size: 100%;
    padding-inline: 8px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_hover);
    [part="path"] {
      margin-inline-end: 4px;
      font-size: 1em;
    }
    [part="clear"] {
      margin-inline-end: -7px;
    }
  }
  [part="count"] {
    flex: none;
    padding-inline-end: 4px;
    color: var(--_muted);
    font-variant-numeric: tabular-nums;
  }
`;

const breadcrumbs = css`
  ol {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 2px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  [part="crumb"] {
    display: flex;
    align-items: center;
    gap: 2px;
    min-inline-size: 0;
    color: var(--_muted);
    > :not(svg) {
      min-inline-size: 24px;
      padding: 3px 2px;
      line-height: max(18px, 1.35em);
      overflow: hidden;
      color: inherit;
      text-align: center;
      text-decoration: none;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    > :is(a, button):hover {
      color: var(--_text);
      text-decoration: underline;
    }
    > [aria-current] {
      color: var(--_text);
      font-weight: 500;
      outline-offset: 0;
    }
    > svg {
      inline-size: 12px;
      block-size: 12px;
    }
  }
  [part="crumb"][data-folded] {
    display: none;
  }
  @media (scripting: none) {
    [part="crumb"][data-folded] {
      display: flex;
    }
    [part="crumb"][data-unfold] {
      display: none;
    }
  }
`;

export const styles =
  `${base} [data-espalier]:not(#_) { ${common} ${tree} ${select} ${picker} ${checkboxTree} ${breadcrumbs} }`.replace(
    /\s+/g,
    " ",
  );
