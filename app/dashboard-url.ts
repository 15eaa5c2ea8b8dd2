import { headers } from "next/headers";
import { setting } from "@/lib/settings";

/** The address to put in commands that reach this dashboard: its setting, or else the one that the visitor used. */
export async function getDashboardUrl(): Promise<URL> {
  return setting("IDIOMETER_URL") ?? new URL(`http://${(await headers()).get("host")}`);
}
