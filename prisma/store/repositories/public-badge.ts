import type { Database } from "@/prisma/store/database";

/** A limit on who sees a repository outranks its public badge. */
export async function hasPublicBadge(db: Database, name: string): Promise<boolean> {
  return (await db.repository.count({ where: { name, publicBadge: true, visibleTo: null } })) > 0;
}
