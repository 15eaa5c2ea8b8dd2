import type { ComponentProps, ReactNode } from "react";

interface Props extends ComponentProps<"a"> {
  href: string;
  /** Whether the next page opens at its top. */
  scroll?: boolean;
}

/** A link within the app, which `LinkFollower` opens. A page has hundreds, and Next's own cost too much each. */
export function Link({ scroll = true, ...props }: Props): ReactNode {
  return <a data-link={scroll ? "" : "stay"} {...props} />;
}
