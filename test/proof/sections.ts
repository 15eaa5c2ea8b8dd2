import { readFile, writeFile } from "node:fs/promises";
import { format } from "prettier";

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a Markdown page. */
export async function replaceSection(page: string, name: string, text: string) {
  const section = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  const before = await readFile(page, "utf8");
  if (!section.test(before)) throw new Error(`${page} has no section <!-- ${name} -->.`);
  await writeFile(
    page,
    await format(
      before.replace(section, () => `\n\n${text}\n\n`),
      { filepath: page },
    ),
  );
}
