// The accessibility check.
import axe from "axe-core";

/** What axe finds wrong in a page or in one part of it: the rule and the element, a line each. */
export async function violations(page, part) {
  await page.evaluate(axe.source);
  const found = await (part ?? page).evaluate((node) => window.axe.run(node ?? document));
  return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}
