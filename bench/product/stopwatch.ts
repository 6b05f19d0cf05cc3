import type { Page } from "@playwright/test";

// Times are taken inside the page, from a real input event to the first frame that has the result.

export interface Frames {
  perSecond: number;
  /** In milliseconds; 0 if none took over 50. */
  longestTask: number;
  mostRows: number;
}

interface Stopwatch {
  /** The time of the first frame in which the selector matches, also in an open shadow root. */
  seen: (selector: string) => Promise<number>;
  /** The same for each selector in turn, counted from the next event of a type. */
  laps: (event: string, selectors: string[]) => Promise<number[]>;
  /** Starts to watch frames, and gives the function that stops. */
  watch: () => () => Frames;
}

declare global {
  interface Window {
    stopwatch: Stopwatch;
  }
}

function install(): void {
  const frame = () => new Promise(requestAnimationFrame);
  async function seen(selector: string) {
    const roots = () => [document, document.querySelector("espalier-picker")?.shadowRoot];
    const deadline = performance.now() + 60_000;
    do {
      if (performance.now() > deadline) throw new Error(`Nothing came to match ${selector}`);
      await frame();
    } while (!roots().some((root) => root?.querySelector(selector)));
    return performance.now();
  }
  window.stopwatch = {
    seen,
    async laps(type, selectors) {
      const { timeStamp } = await new Promise<Event>((resolve) => {
        addEventListener(type, resolve, { capture: true, once: true });
      });
      const laps = [];
      for (const selector of selectors) laps.push((await seen(selector)) - timeStamp);
      return laps;
    },
    watch() {
      const start = performance.now();
      let [frames, longestTask, mostRows] = [0, 0, 0];
      const tasks = new PerformanceObserver((list) => {
        longestTask = Math.max(longestTask, ...list.getEntries().map(({ duration }) => duration));
      });
      tasks.observe({ type: "longtask" });
      let request = requestAnimationFrame(function count() {
        frames++;
        mostRows = Math.max(mostRows, document.querySelectorAll("[role=treeitem]").length);
        request = requestAnimationFrame(count);
      });
      return () => {
        cancelAnimationFrame(request);
        tasks.disconnect();
        return { perSecond: (frames / (performance.now() - start)) * 1000, longestTask, mostRows };
      };
    },
  };
  // Each visit starts with every branch closed.
  if (location.protocol === "http:") localStorage.clear();
}

/** tsx wraps each named function in a call of `__name`, which the page would not have. */
export const addStopwatch = (page: Page) =>
  page.addInitScript(`globalThis.__name = (named) => named; (${install.toString()})()`);

/** From the start of navigation until the selector matches. */
export async function timeVisit(page: Page, url: string, selector: string): Promise<number> {
  await page.goto(url, { waitUntil: "commit" });
  return page.evaluate((wanted) => window.stopwatch.seen(wanted), selector);
}

export async function timeInput(page: Page, event: string, input: () => Promise<void>, selectors: string[]) {
  const armed = await page.evaluateHandle(
    ({ event, selectors }) => ({ laps: window.stopwatch.laps(event, selectors) }),
    { event, selectors },
  );
  await input();
  return armed.evaluate(({ laps }) => laps);
}

export async function watchFrames(page: Page, activity: () => Promise<void>): Promise<Frames> {
  const stop = await page.evaluateHandle(() => window.stopwatch.watch());
  await activity();
  return stop.evaluate((end) => end());
}
