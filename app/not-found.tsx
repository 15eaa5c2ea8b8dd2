import type { ReactNode } from "react";
import { EmptyState } from "./components/empty-state";
import { Link } from "./components/link";

export default function NotFoundPage(): ReactNode {
  return (
    <EmptyState isPage title="Not found">
      There is no page at this address. Start again from{" "}
      <Link href="/" className="text-link">
        the repositories
      </Link>
      .
    </EmptyState>
  );
}
