import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from '../../support/eventually';

/** A VS Code window, driven by keyboard and pointer alone. No input is ever repeated. */
export class Workbench {
  constructor(readonly page: Page) {}

  get warnings(): Locator {
    return this.page.locator('.editor-instance .squiggly-warning');
  }

  get picture(): FrameLocator {
    return this.webview('rootward');
  }

  webview(extension = '/'): FrameLocator {
    return this.page.frameLocator(`iframe.webview[src*="${extension}"]`).frameLocator('#active-frame');
  }

  line(text: string): Locator {
    return this.page.locator('.editor-instance .view-line', { hasText: text }).first();
  }

  lens(text: string | RegExp): Locator {
    return this.page.locator('.codelens-decoration a', { hasText: text }).first();
  }

  activeTab(name: string): Locator {
    return this.page.locator('.editor-group-container.active .tab.active', { hasText: name });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  dialog(text: string | RegExp): Locator {
    return this.page.locator('.monaco-dialog-box', { hasText: text });
  }

  async press(button: string, within: Locator): Promise<void> {
    await within.getByRole('button', { name: button, exact: true }).click();
  }

  /** Until its last phase a window is still moving the focus. Its actions on save come when it is idle. */
  async started(): Promise<this> {
    const marks = [
      'code/didLoadExtensions',
      'code/LifecyclePhase/Eventually',
      'code/didCreateWorkbenchContributions/3',
    ];
    await this.page.waitForFunction((names) => names.every((it) => performance.getEntriesByName(it).length > 0), marks);
    return this;
  }

  async runCommand(title: string): Promise<void> {
    await this.quickAccess(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.quickAccess(name, name);
    await this.activeTab(name).waitFor();
    await this.page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
    // The first editor puts off making the snippet service until the window is idle, and such calls run in order.
    await this.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  }

  /** The rows of the prompt with this title, once it is up. */
  async prompt(title: string): Promise<Locator> {
    await this.page.locator('.quick-input-title', { hasText: title }).waitFor();
    const rows = this.page.locator('.quick-input-list .monaco-list-row');
    await rows.first().waitFor();
    return rows;
  }

  /** Picks from the list that a command is opening, which is known by its placeholder. */
  async pick(placeholder: RegExp, query: string, label: string): Promise<void> {
    await this.page.getByPlaceholder(placeholder).waitFor();
    await this.filterAndPick(query, label);
  }

  /** Accepts the prompt with this title as it stands, or presses another key in it. */
  async answer(title: string, key = 'Enter'): Promise<void> {
    await this.prompt(title);
    await this.input.press(key);
  }

  async clickOn(word: string): Promise<void> {
    await this.line(word)
      .getByText(word)
      .last()
      .click({ position: { x: 20, y: 8 } });
  }

  /** Lenses move the lines below them, so wait for those first. */
  async hover(word: string, text: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    await this.page.mouse.move(0, 0);
    await this.line(word)
      .getByText(word)
      .last()
      .hover({ position: { x: 20, y: 8 } });
    await hover.waitFor();
    return hover;
  }

  /** Opens the list under the braces in the status bar, which shows the state at that moment. */
  async languageStatus(): Promise<string> {
    await this.page.locator('[id="status.languageStatus"] a').click();
    const text = await this.page.locator('.hover-language-status', { hasText: 'Rootward' }).innerText();
    await this.page.keyboard.press('Escape');
    return text;
  }

  /** Clicks the lightbulb as soon as it shows, at `word` or else at the cursor, and gives its actions. */
  async lightbulb(word?: string): Promise<Locator> {
    if (word) await this.clickOn(word);
    await this.page.locator('.lightBulbWidget:visible, .codicon[class*="gutter-lightbulb"]').first().click();
    const actions = this.page.locator('.action-widget .monaco-list-row.action');
    await actions.first().waitFor();
    return actions;
  }

  async choose(action: Locator): Promise<void> {
    // The menu ignores clicks until the pointer has moved over it.
    await action.hover({ force: true });
    await action.click({ force: true });
  }

  async close(): Promise<void> {
    await this.page.context().close();
  }

  private async quickAccess(query: string, label: string): Promise<void> {
    await this.page.locator('.command-center-center').click();
    // A pointer left on the search box brings up a tooltip over the tabs.
    await this.page.mouse.move(0, 0);
    await this.filterAndPick(query, label);
  }

  private async filterAndPick(query: string, label: string): Promise<void> {
    await this.input.fill(query);
    const start = new RegExp(`^${label.replace(/[^\w\s]/g, '\\$&')}`);
    const row = this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: start }).first();
    // Rows change places when more results come, so a click at the row's position can land on another.
    await row.dispatchEvent('click');
    await eventually(async () => {
      const isStillAsking = (await this.input.isVisible()) && (await this.input.inputValue()) === query;
      if (isStillAsking) throw new Error(`${label} was not picked.`);
    });
  }

  private get input(): Locator {
    return this.page.locator('.quick-input-box input');
  }
}
