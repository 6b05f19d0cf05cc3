// JavaScript, so that an installed package can read it without a compiler.

/** @type {import("next").NextConfig} */
const config = {
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  images: { unoptimized: true },
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  experimental: { agentUpgrade: false, isrFlushToDisk: false },
};

export default config;
