import { Fragment, type ReactNode } from "react";

/** A path that wraps after its slashes, and not in the middle of a name. */
export function PathText({ path }: { path: string }): ReactNode {
  if (!path.includes("/")) return path;
  return path.split(/(?<=\/)/).map((part, index) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {part}
    </Fragment>
  ));
}
