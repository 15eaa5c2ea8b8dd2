import { headers } from "next/headers";
import { cache } from "react";
import type { Viewer } from "@/reports/model/query";
import { type Access, ACCESS_HEADER } from "./_server/access";

/** What the visitor may do. `auth.ts` has already enforced it; pages use it to offer only what will work. */
export const getAccess = cache(async (): Promise<Access> => {
  const access = (await headers()).get(ACCESS_HEADER);
  if (!access) throw new Error("Start the dashboard with `idiometer serve`, which enforces sign-in.");
  return JSON.parse(decodeURIComponent(access)) as Access;
});

export async function getViewer(): Promise<Viewer> {
  const { isAdmin, names } = await getAccess();
  return { isAdmin, names };
}
