import type { FolderCheck } from "../../worker/check/check-folder";
import { summaryOf } from "./summary";

/** A workflow command, escaped so that no path or message can end it or start another. */
function command(name: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${name} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

/** GitHub finds a file by its path from the repository's top. */
export function asAnnotations(result: FolderCheck): string {
  const { prefix } = result;
  const errors = result.findings.map(({ rule, path, line, column, message }) =>
    command(
      "error",
      path === "." ? { title: rule } : { file: prefix + path, line, col: column, title: rule },
      message,
    ),
  );
  const warnings = result.skipped.map(({ path, reason }) =>
    command("warning", { file: prefix + path, title: "Not checked" }, reason),
  );
  return `${[...errors, ...warnings, summaryOf(result)].join("\n")}\n`;
}
