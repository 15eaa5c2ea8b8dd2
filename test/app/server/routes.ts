import { readdirSync } from "node:fs";
import path from "node:path";
import { PROJECT_ROOT } from "@/test/support/cli";

/** Every page and route handler in the app folder. `fill` gives a variable segment's value, by its name. */
export function routesOnDisk(fill: (segment: string) => string): string[] {
  return readdirSync(path.join(PROJECT_ROOT, "app"), { recursive: true, encoding: "utf8" })
    .filter((file) => /(^|\/)(page|route)\.[jt]sx?$/.test(file))
    .map(
      (file) =>
        path
          .dirname(`/${file}`)
          .replace(/\/\([^/]+\)/g, "")
          .replace(/\[[^/]+\]/g, (segment) => fill(segment.replace(/\W/g, ""))) || "/",
    )
    .map((route) => (route.startsWith("/badge/") ? `${route}.svg` : route));
}
