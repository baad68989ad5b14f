import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { launchBrowser, openPage } from './browser.ts';
import type { Service } from './service.ts';

/** For a test that goes through many pages. */
export const LONG = { timeout: 300_000 };

/** A page of the dashboard, and the things that an analyst does on it. */
export interface Visit {
  readonly page: Page;
  readonly errors: string[];
  press(button: string): Promise<void>;
  follow(link: string): Promise<void>;
  see(text: string | RegExp): Promise<void>;
  field(label: string): Locator;
  drop(fileName: string, content: string | Buffer): Promise<void>;
}

/** A browser for all the tests of a file. Each visit has storage of its own. */
export function useDashboard(
  service: Service,
): (path: string, options?: BrowserContextOptions) => Promise<Visit> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  return async (path, options) => {
    const { page, errors } = await openPage(browser, { baseURL: service.http.url, ...options });
    await page.goto(path);
    return {
      page,
      errors,
      press: (name) => page.getByRole('button', { name, exact: true }).last().click(),
      follow: (name) => page.getByRole('link', { name, exact: true }).last().click(),
      see: (text) => page.getByText(text).first().waitFor(),
      field: (label) => page.getByLabel(label, { exact: true }),
      drop: (name, content) =>
        page.getByLabel(/^(Data|Model) file$/).setInputFiles({
          name,
          mimeType: 'application/octet-stream',
          buffer: Buffer.from(content),
        }),
    };
  };
}
