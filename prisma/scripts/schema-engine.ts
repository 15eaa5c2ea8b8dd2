import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import {
  bindMigrationAwareSqlAdapterFactory,
  type SqlDriverAdapter,
  type SqlMigrationAwareDriverAdapterFactory as AdapterFactory,
} from "@prisma/driver-adapter-utils";
import type { DiffTarget, SchemaEngine } from "@prisma/schema-engine-wasm";
import type { Dialect } from "@/prisma/store/dialect";

type Bindings = WebAssembly.ModuleImports & {
  SchemaEngine: typeof SchemaEngine;
  __wbg_set_wasm(exports: WebAssembly.Exports): void;
};

export const NO_FILTERS = { externalTables: [], externalEnums: [] };

let loading: Promise<Bindings> | undefined;

/** The package's own entry imports its .wasm as a module, which Node 20 cannot do. */
async function loadBindings(): Promise<Bindings> {
  const path = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
  const bindings = (await import(pathToFileURL(path).href)) as Bindings;
  const { instance } = await WebAssembly.instantiate(readFileSync(path.replace(/\.js$/, ".wasm")), {
    "./schema_engine_bg.js": bindings,
  });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return bindings;
}

/** Prisma's schema engine, as WebAssembly: the native one is a download that may be blocked. */
export async function schemaEngine(schema: string, adapter: AdapterFactory): Promise<SchemaEngine> {
  const { SchemaEngine } = await (loading ??= loadBindings());
  return SchemaEngine.new(
    { datamodels: [["schema.prisma", schema]] },
    () => undefined,
    bindMigrationAwareSqlAdapterFactory(adapter),
  );
}

/** The engine insists on a connection, though a diff of two texts only asks it for its version. */
function noDatabase(dialect: Dialect): AdapterFactory {
  const identity = { provider: dialect === "sqlite" ? "sqlite" : "postgres", adapterName: "none" } as const;
  const connection: SqlDriverAdapter = {
    ...identity,
    queryRaw: async () => ({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: async () => 0,
    executeScript: async () => undefined,
    startTransaction: () => Promise.reject(new Error("There is no database.")),
    dispose: async () => undefined,
  };
  const connect = async (): Promise<SqlDriverAdapter> => connection;
  return { ...identity, connect, connectToShadowDb: connect };
}

/** The SQL that takes a database from one schema, or from nothing, to another. It connects to nothing. */
export async function diffSchemas(dialect: Dialect, from: string | undefined, to: string): Promise<string> {
  const target = (content: string): DiffTarget => ({
    tag: "schemaDatamodel",
    files: [{ path: "schema.prisma", content }],
  });
  const engine = await schemaEngine(to, noDatabase(dialect));
  const { stdout, exitCode } = await engine.diff({
    from: from === undefined ? { tag: "empty" } : target(from),
    to: target(to),
    script: true,
    exitCode: true,
    filters: NO_FILTERS,
  });
  return exitCode === 0 ? "" : (stdout ?? "");
}
