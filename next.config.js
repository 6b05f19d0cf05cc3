// JavaScript, so that an installed package can read it without a compiler.

/** @type {import("next").NextConfig} */
const config = {
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Servers that were each built from the same sources must pass for one.
  generateBuildId: () => process.env.ESPALIER_BUILD_ID ?? null,
  turbopack: { root: import.meta.dirname },
  images: { unoptimized: true },
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  experimental: { agentUpgrade: false, isrFlushToDisk: false },
};

export default config;
