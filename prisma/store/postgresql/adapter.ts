import { PrismaPg } from "@prisma/adapter-pg";
import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import { withStorableText } from "@/prisma/store/text";
import { connectionOptions } from "./connection";

const POOL_SIZE = 5;

export function postgresAdapter(url: string, schema: string): SqlDriverAdapterFactory {
  const factory = new PrismaPg(
    {
      ...connectionOptions(url),
      max: POOL_SIZE,
      allowExitOnIdle: true,
      // A machine that dies inside a transaction must not keep its rows locked. This is not a
      // start-up parameter, because poolers refuse parameters that they do not know.
      onConnect: async (client) =>
        void (await client.query("SET idle_in_transaction_session_timeout = '90s'")),
    },
    { schema },
  );
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const pool = withStorableText(await factory.connect());
      const startTransaction = pool.startTransaction.bind(pool);
      pool.startTransaction = async (level) => withStorableText(await startTransaction(level));
      return pool;
    },
  };
}
