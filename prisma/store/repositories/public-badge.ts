import type { Database } from "../database";

export async function hasPublicBadge(db: Database, name: string): Promise<boolean> {
  return (await db.repository.count({ where: { name, publicBadge: true } })) > 0;
}
