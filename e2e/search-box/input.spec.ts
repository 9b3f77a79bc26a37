import { expect, test } from './fixture.js';

test('arrows move the selection and wrap, and Escape closes and then clears', async ({ box, page }) => {
  await box.visit();
  await box.search('"watering"');
  const options = box.element.getByRole('option');
  const expectSelected = async (option: typeof options) => {
    await expect(option).toHaveAttribute('aria-selected', 'true');
    await expect(box.input).toHaveAttribute('aria-activedescendant', (await option.getAttribute('id'))!);
  };
  await expectSelected(options.first());
  await page.keyboard.press('ArrowDown');
  await expectSelected(options.nth(1));
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await expect(options.first()).toHaveAttribute('aria-selected', 'false');
  await page.keyboard.press('Escape');
  await expect(box.input).toHaveAttribute('aria-expanded', 'false');
  await expect(box.input).toHaveValue('"watering"');
  await page.keyboard.press('ArrowDown');
  await expect(box.panel).toBeVisible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await expect(box.input).toHaveValue('');
});

test('Ctrl+K, Cmd+K and / open the dialog, and closing it gives the focus back', async ({ box, page }) => {
  await box.visit('mode="dialog"', { body: '<a href="/tools.html">A link</a>' });
  const link = page.getByRole('link');
  await link.focus();
  for (const [opener, closer] of [
    ['Control+k', 'Escape'],
    ['Meta+k', 'Meta+k'],
    ['/', 'Escape'],
  ]) {
    await page.keyboard.press(opener);
    await expect(box.input).toBeFocused();
    await expect(box.input).toHaveValue('');
    await page.keyboard.press(closer);
    await expect(box.dialog).toBeHidden();
    await expect(link).toBeFocused();
  }
});

test('shortcuts can be changed, and never fire while the visitor types elsewhere', async ({ box, page }) => {
  await box.visit('shortcut="s alt+f"', { body: '<textarea></textarea><p contenteditable>Notes</p>' });
  for (const editor of await page.locator('textarea, [contenteditable]').all()) {
    await editor.press('s');
    await editor.press('Alt+f');
    await expect(editor).toBeFocused();
  }
  await page.locator('h1').click();
  await page.keyboard.press('/');
  await page.keyboard.press('Control+k');
  await expect(box.input).not.toBeFocused();
  await page.keyboard.press('s');
  await box.type('slugs');
  await expect(box.input).toHaveValue('slugs');
});

test("a hidden box leaves the shortcut to a visible one, and the page's own keys leave typing alone", async ({
  box,
  page,
}) => {
  await box.visit('', { header: '<search-box hidden></search-box><search-box></search-box>' });
  await page.evaluate(() => addEventListener('keydown', (event) => event.key === 's' && event.preventDefault()));
  await page.keyboard.press('/');
  await page.keyboard.type('slugs/');
  await expect(page.getByRole('combobox')).toHaveValue('slugs/');
});

test('a modifier with Enter or a click opens a new tab, and the results stay', async ({ box, page, context }) => {
  await box.visit();
  await box.search('compost');
  for (const act of [
    () => page.keyboard.press('Control+Enter'),
    () => box.hits.click({ modifiers: ['ControlOrMeta'] }),
  ]) {
    const [tab] = await Promise.all([context.waitForEvent('page'), act()]);
    await expect(tab).toHaveURL(/compost\.html$/);
    await tab.close();
    await expect(page).toHaveURL(/test\.html$/);
    await expect(box.hits).toBeVisible();
  }
});

test('a middle click asks for a new tab, also where it comes as a click, as before Safari 18.2', async ({
  box,
  page,
}) => {
  await box.visit();
  const choices = await box.record('search-select');
  await page.evaluate(() => document.addEventListener('search-select', (event) => event.preventDefault()));
  await box.search('compost');
  for (const type of ['auxclick', 'click']) await box.hits.dispatchEvent(type, { button: 1 });
  expect(await choices()).toMatchObject([{ newTab: true }, { newTab: true }]);
});

test('during an IME composition it searches, but leaves Enter, Escape and the arrows alone', async ({ box, page }) => {
  await box.visit('mode="dialog"');
  await box.trigger.click();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', { text: 'watering', selectionStart: 8, selectionEnd: 8 });
  await expect(box.hits).toHaveCount(2);
  for (const key of ['ArrowDown', 'Enter', 'Escape']) {
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key });
  }
  await devtools.send('Input.insertText', { text: 'watering' });
  // Safari sends the Enter that confirms a composition after its end.
  await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
  await expect(box.hits.first()).toHaveAttribute('aria-selected', 'true');
  await expect(box.input).toHaveValue('watering');
  await expect(box.dialog).toBeVisible();
  await expect(page).toHaveURL(/test\.html$/);
});

test('a resting pointer does not take the selection, but a moving one does', async ({ box, page }) => {
  await box.visit();
  await box.search('basil');
  const { x, y } = (await box.hits.nth(2).boundingBox())!;
  await box.input.fill('');
  await page.mouse.move(x + 20, y + 10);
  await box.type('basil');
  await page.mouse.move(x + 20, y + 10);
  await expect(box.hits.first()).toHaveAttribute('aria-selected', 'true');
  await page.mouse.move(x + 25, y + 12);
  await expect(box.hits.nth(2)).toHaveAttribute('aria-selected', 'true');
});
