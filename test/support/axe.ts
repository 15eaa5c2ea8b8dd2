import axe from "axe-core";
import type { Page } from "playwright-core";

/** What axe rates serious or critical on a page: each rule with the elements at fault. */
export async function seriousFaults(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => ({ id, elements: nodes.map((node) => node.html) }));
}
