import { expect } from './app';

/** Loads each view in turn, whichever there are, and ends in the first. */
export async function visitEveryView(page) {
  const [first, ...others] = await page.getByRole('navigation', { name: 'Views' }).getByRole('button').all();
  for (const view of [...others, first]) {
    await view.click();
    await expect(view).toHaveAttribute('aria-current', 'page');
    await expect(page.locator('main:visible:not(.empty[aria-busy=true])')).toHaveCount(1);
    await expect(page.locator('.view-failure')).toHaveCount(0);
  }
}
