"use client";

import type { ReactNode } from "react";
import { EmptyState } from "./components/empty-state";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const retry = (
    <button type="button" className="button" onClick={() => location.reload()}>
      Try again
    </button>
  );
  return (
    <EmptyState isPage title="This page could not be shown" actions={retry}>
      The database may be busy or out of reach. The server’s log has the cause
      {error.digest ? `, under the digest ${error.digest}` : ""}.
    </EmptyState>
  );
}
