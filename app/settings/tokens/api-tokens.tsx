import type { ReactNode } from "react";
import { type ApiTokenSummary, listApiTokens } from "@/prisma/store/sign-in/api-tokens";
import { getDatabase } from "@/prisma/store/database";
import { formatDate } from "@/lib/format";
import { Card } from "@/app/components/card";
import { type Column, Table } from "@/app/components/table";
import { NewTokenForm } from "./new-token-form";
import { RevokeButton } from "./revoke-button";

const COLUMNS: Column<ApiTokenSummary>[] = [
  { header: "Name", cell: ({ name }) => <span className="font-medium wrap-anywhere">{name}</span> },
  {
    header: "Role",
    cell: ({ role, groups }) => (
      <>
        <span className="badge">{role}</span>
        {groups.length > 0 && <span className="text-muted wrap-anywhere">{` in ${groups.join(", ")}`}</span>}
      </>
    ),
  },
  { header: "Created", cell: ({ createdAt }) => formatDate(createdAt.getTime()), optional: true },
  {
    header: "Last used",
    cell: ({ lastUsedAt }) => (lastUsedAt ? formatDate(lastUsedAt.getTime()) : "never"),
    optional: true,
  },
  {
    header: <span className="sr-only">Actions</span>,
    cell: ({ name, createdAt }) => <RevokeButton name={name} createdAt={createdAt.toISOString()} />,
    numeric: true,
  },
];

export async function ApiTokens(): Promise<ReactNode> {
  const tokens = await listApiTokens(await getDatabase());
  return (
    <Card
      id="tokens"
      title="API tokens"
      hint="For scripts and Prometheus, on a server that asks for sign-in."
      flush
    >
      <NewTokenForm />
      <Table
        label="API tokens"
        columns={COLUMNS}
        rows={tokens}
        rowKey={({ name, createdAt }) => `${name} ${createdAt.getTime()}`}
        empty="There are no tokens yet."
      />
    </Card>
  );
}
