/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // app/_server/compress.ts does it with less waiting.
  compress: false,
  agentRules: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  // Sends every browser the title with the page. Streamed after it, the title blinks at a refresh.
  htmlLimitedBots: /.*/,
  images: { unoptimized: true },
  serverExternalPackages: ["better-sqlite3", "pg", "pg-boss", "pino", "mjml", "nodemailer"],
  outputFileTracingRoot: import.meta.dirname,
  // CI checks types on their own, which keeps a user's first start short.
  typescript: { ignoreBuildErrors: true },
  experimental: { cpus: 1, isrFlushToDisk: false, serverMinification: false, webpackBuildWorker: true },
  webpack(webpack, { isServer, dev }) {
    // The server loads every route as it starts. By default each holds its own copy of the small modules.
    if (isServer && !dev)
      Object.assign(webpack.optimization.splitChunks, { minSize: 0, maxInitialRequests: Infinity });
    // Charts are drawn in the browser alone.
    if (isServer) webpack.resolve.alias.recharts = false;
    return webpack;
  },
};

export default config;
