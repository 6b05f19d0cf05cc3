export function Logo({ size = 22 }: { size?: number }) {
  return (
    <svg width={size} height={size} viewBox="0 0 24 24" aria-hidden className="shrink-0">
      <rect width="24" height="24" rx="6" className="fill-accent" />
      <path
        d="M12 19.5V5M5.5 10v2.5a3 3 0 0 0 3 3h7a3 3 0 0 0 3-3V10M8.75 6.5v2.5a2 2 0 0 0 2 2h2.5a2 2 0 0 0 2-2V6.5"
        className="fill-none stroke-on-accent"
        strokeWidth="1.5"
        strokeLinecap="round"
      />
    </svg>
  );
}
