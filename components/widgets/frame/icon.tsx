const shapes = {
  chevron: "m6 4 4 4-4 4",
  down: "m4 6 4 4 4-4",
  check: "m3.5 8.5 3 3 6-7",
  dash: "M4 8h8",
  cross: "m4.5 4.5 7 7m0-7-7 7",
  search: "m10.5 10.5 3 3M2.5 7a4.5 4.5 0 1 0 9 0 4.5 4.5 0 1 0-9 0",
};

export function Icon({ name }: { name: keyof typeof shapes }) {
  return (
    <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true" data-icon={name}>
      <path d={shapes[name]} />
    </svg>
  );
}
