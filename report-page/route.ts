/** All that the page shows follows from the URL's hash, so any view can be shared and the back button works. */
import { useEffect, useState } from "preact/hooks";

export const VIEWS = ["beans", "aspects", "files", "problems"] as const;

/** Things go by name, not by number, so that a link outlives the page that it was copied from. */
export interface Route {
  readonly view: (typeof VIEWS)[number];
  readonly container?: string;
  readonly bean?: string;
  readonly aspect?: string;
  readonly method?: string;
  readonly file?: string;
  readonly line?: string;
}

export function hrefOf({ view, ...choices }: Route): string {
  const query = new URLSearchParams(Object.entries(choices).filter(([, value]) => value !== undefined));
  return `#${view}${query.size > 0 ? `?${query.toString().replaceAll("%2F", "/")}` : ""}`;
}

export function go(route: Route): void {
  location.hash = hrefOf(route);
}

export function useRoute(firstView: Route["view"]): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const [name = ""] = hash.split("?", 1);
  const view = VIEWS.find((one) => `#${one}` === name) ?? firstView;
  return { ...Object.fromEntries(new URLSearchParams(hash.slice(name.length))), view };
}
