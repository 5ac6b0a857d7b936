import { type RefObject, useEffect } from 'react';

/**
 * A control often goes away once it has done its work, and a browser then starts the keyboard again from the top of
 * the page. This hands the focus to the nearest section that is still there.
 */
export function useKeptFocus(region: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const root = region.current;
    if (!root) return;
    let path: EventTarget[] = [];
    const remember = (event: FocusEvent): void => {
      path = event.composedPath();
    };
    const observer = new MutationObserver(() => {
      const elements = path.filter((target) => target instanceof HTMLElement);
      if (document.activeElement !== document.body || elements[0]?.isConnected !== false) return;
      elements
        .find((element) => element.isConnected && element.matches('section, main'))
        ?.focus({ preventScroll: true });
    });
    root.addEventListener('focusin', remember);
    observer.observe(root, { childList: true, subtree: true });
    return () => {
      root.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, [region]);
}
