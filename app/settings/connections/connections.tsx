import type { ReactNode } from "react";
import { FORGE_NAMES } from "@/lib/forge/forge";
import { describeLeftOut, describeMissingToken } from "@/lib/forge/poll-result";
import { formatAgo, formatCount, plural } from "@/lib/format";
import { type ConnectionSummary, listConnections } from "@/prisma/store/connections/summaries";
import { getDatabase } from "@/prisma/store/database";
import { Card } from "@/app/components/card";
import { LiveRefresh } from "@/app/components/live-refresh";
import { ConnectForm } from "./connect-form";
import { ApplyLimit, ConnectionActions } from "./connection-actions";

function Paths({ label, paths }: { label: string; paths: string[] }): ReactNode {
  return (
    paths.length > 0 && (
      <details className="text-muted">
        <summary className="cursor-pointer">
          {formatCount(paths.length)} {label}
        </summary>
        {paths.join(", ")}
      </details>
    )
  );
}

function Row({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { url, kind, tracked, checks, include, exclude, visibleTo, isLooking, lastLookAt } = connection;
  const { lastPoll, unlimited, otherwiseLimited } = connection;
  const leftOut = lastPoll && describeLeftOut(lastPoll);
  const facts = [
    `${plural(tracked, "repository", "repositories")} tracked`,
    isLooking ? "refreshing now" : lastLookAt && `refreshed ${formatAgo(lastLookAt)}`,
    checks && "pull requests checked",
    include.length > 0 && `only ${include.join(", ")}`,
    exclude.length > 0 && `without ${exclude.join(", ")}`,
    visibleTo &&
      `${unlimited + otherwiseLimited > 0 ? "new ones" : "all"} visible to ${visibleTo.join(", ")}`,
    otherwiseLimited > 0 && `${formatCount(otherwiseLimited)} with another limit`,
  ];
  return (
    <li className="mt-4 flex flex-wrap items-start justify-between gap-3 border-t border-line pt-4">
      <div className="grid min-w-0 grow basis-64 gap-1 wrap-anywhere">
        <p className="font-medium">
          {url} <span className="badge">{FORGE_NAMES[kind]}</span>
        </p>
        <p className="text-muted">{facts.filter(Boolean).join(" · ")}</p>
        {leftOut && <p className="text-muted">{`Left out: ${leftOut}.`}</p>}
        {lastPoll?.isAnonymous && <p className="text-warn">{describeMissingToken(url)}</p>}
        {unlimited > 0 && <ApplyLimit connection={connection} />}
        <Paths label="paused" paths={connection.paused.map(({ path, reason }) => `${path} (${reason})`)} />
        <Paths label="removed, and not added again" paths={connection.removed} />
        {connection.lastError && <p className="text-bad">The last refresh failed. {connection.lastError}</p>}
        {connection.checkError && <p className="text-bad">The last check failed. {connection.checkError}</p>}
      </div>
      <ConnectionActions connection={connection} />
    </li>
  );
}

export async function Connections(): Promise<ReactNode> {
  const connections = await listConnections(await getDatabase());
  return (
    <Card
      id="connections"
      title="Connect an organisation"
      hint="Its Go repositories are tracked as they come and go. The token comes from IDIOMETER_GIT_TOKENS."
    >
      <ConnectForm />
      {connections.length > 0 && (
        <ul aria-label="Connections">
          {connections.map((connection) => (
            <Row key={connection.id} connection={connection} />
          ))}
        </ul>
      )}
      {connections.some(({ isLooking }) => isLooking) && <LiveRefresh />}
    </Card>
  );
}
