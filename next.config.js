/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  images: { unoptimized: true },
  serverExternalPackages: ["better-sqlite3", "pg", "pg-boss", "pino", "mjml", "nodemailer"],
  outputFileTracingRoot: import.meta.dirname,
  // CI checks types on their own, which keeps a user's first start short.
  typescript: { ignoreBuildErrors: true },
  experimental: { cpus: 1, isrFlushToDisk: false, serverMinification: false },
};

export default config;
