// `npm start` and `npm run dev`: sets the checkout up, then becomes `idiometer serve`.
import { setUp } from "./parts.js";

const isDev = process.argv[2] === "--dev";
setUp({ names: isDev ? ["cli"] : undefined, ifStale: true });

if (isDev) process.env.IDIOMETER_DEV = "1";
// npm moved to the package's folder, but a relative path means where the user typed it.
process.chdir(process.env.INIT_CWD ?? ".");
process.argv.splice(2, isDev ? 1 : 0, "serve");
await import("../../dist/main.js");
