import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import path from "node:path";
import typescript from "typescript-eslint";

/** What each part may import besides itself. The most specific part comes first. */
const MAY_IMPORT = {
  lib: [],
  rules: [],
  prisma: [],
  reports: ["prisma/store"],
  app: ["reports", "prisma/store"],
  "checker/engine": ["rules"],
  "checker/git": ["checker/engine"],
  "checker/check": [
    "rules",
    "checker/engine",
    "checker/git",
    "checker/policy-file",
    "checker/resolve-policy",
  ],
  "checker/fix": ["rules", "checker/engine", "checker/git", "checker/check"],
  checker: ["rules"],
  worker: ["checker", "rules", "reports", "prisma/store"],
  "cli/build": ["dist", "checker/engine"],
  cli: ["app/_server", "checker", "worker", "rules", "reports", "prisma/store"],
};

const fromRoot = (file) => path.relative(import.meta.dirname, file).replaceAll(path.sep, "/");
const isInside = (file, folder) => `${file}/`.startsWith(`${folder}/`);

const importDirection = {
  meta: {
    messages: {
      against: "{{part}} may not import {{target}}: see docs/architecture.md.",
      climbs: 'Start an import that leaves its folder with "@/".',
    },
  },
  create(context) {
    const part = Object.keys(MAY_IMPORT).find((folder) => isInside(fromRoot(context.filename), folder));
    const check = ({ source }) => {
      // Scripts in plain JavaScript run before anything is installed, so nothing resolves "@/" for them.
      if (source?.value?.startsWith("..") && !context.filename.endsWith(".js"))
        context.report({ node: source, messageId: "climbs" });
      if (!part || !source?.value?.startsWith("@/")) return;
      const target = source.value.slice(2);
      if ([part, "lib", "package.json", ...MAY_IMPORT[part]].some((folder) => isInside(target, folder)))
        return;
      context.report({ node: source, messageId: "against", data: { part, target } });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

const PRISMA_WRITES = /^(create|update|upsert|delete)(Many|ManyAndReturn)?$|^\$(executeRaw|transaction)/;
const DRIVERS = /^(pg|pg-boss|better-sqlite3|@prisma\/.*)$/;
/** What reports/ may use of the store. None of it writes. */
const READ_ONLY_MODULES = ["prisma/store/reports", "prisma/store/history/formats"];
const READ_ONLY_FUNCTIONS = ["findJob", "formatInterval", "readServedAddress", "subscriptionRows"];

const isDatabase = (node) => /^(db|tx)$/.test(node.name ?? node.property?.name ?? "");

const databaseCalls = {
  meta: {
    messages: {
      outside: "Database calls go in prisma/store.",
      writes: "reports/ only reads: put its queries in prisma/store/reports, and write from worker/ or app/.",
    },
  },
  create(context) {
    const isIn = (folder) => isInside(fromRoot(context.filename), folder);
    return {
      MemberExpression(node) {
        const name = node.property.name ?? "";
        if (!isIn("prisma") && isDatabase(node.object) && !["location", "$disconnect"].includes(name))
          context.report({ node, messageId: "outside" });
        const isOnDatabase =
          isDatabase(node.object) || (node.object.object && isDatabase(node.object.object));
        if (isIn("prisma/store/reports") && isOnDatabase && PRISMA_WRITES.test(name))
          context.report({ node, messageId: "writes" });
      },
      "ImportDeclaration[importKind='value']"({ source, specifiers }) {
        if (!isIn("prisma") && DRIVERS.test(source.value))
          context.report({ node: source, messageId: "outside" });
        const target = source.value.slice(2);
        if (!isIn("reports") || !isInside(target, "prisma")) return;
        if (READ_ONLY_MODULES.some((module) => isInside(target, module))) return;
        for (const node of specifiers) {
          if (node.importKind !== "type" && !READ_ONLY_FUNCTIONS.includes(node.imported?.name))
            context.report({ node, messageId: "writes" });
        }
      },
    };
  },
};

const NAMED_ZOD_IMPORT = {
  selector: "ImportDeclaration[source.value='zod'] > ImportSpecifier[imported.name='z']",
  message: "Write `import * as z`. The named form bundles every locale of zod into each thread.",
};

const DIRECT_OUTPUT = {
  selector:
    "MemberExpression:matches([object.name='console'], [object.property.name=/^std(out|err)$/][property.name='write'])",
  message: "Print with cli/output.ts, which escapes control characters.",
};

export default defineConfig(
  globalIgnores([".next", "dist", "prisma/generated", "next-env.d.ts", "test/fixtures"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
    plugins: {
      idiometer: { rules: { "import-direction": importDirection, "database-calls": databaseCalls } },
    },
    rules: {
      eqeqeq: ["error", "smart"],
      "idiometer/import-direction": "error",
      "no-restricted-syntax": ["error", NAMED_ZOD_IMPORT],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["test/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "idiometer/database-calls": "error",
      "no-restricted-properties": [
        "error",
        { object: "AbortSignal", property: "any", message: "Use linkSignals from lib/abort.ts." },
      ],
    },
  },
  {
    files: ["cli/**/*.ts"],
    ignores: ["cli/output.ts", "cli/serve/next-app.ts"],
    rules: {
      "no-restricted-syntax": ["error", NAMED_ZOD_IMPORT, DIRECT_OUTPUT],
    },
  },
  { files: ["app/**/*.tsx"], extends: [reactHooks.configs.flat.recommended] },
);
