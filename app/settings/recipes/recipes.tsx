import type { ReactNode } from "react";
import { isLoopback } from "@/lib/hosts";
import { installCommand, listRecipes } from "@/lib/recipes";
import { Card } from "@/app/components/card";
import { getDashboardUrl } from "@/app/dashboard-url";
import { CodeToCopy } from "./code-to-copy";

export async function Recipes(): Promise<ReactNode> {
  const { origin, hostname } = await getDashboardUrl();
  return (
    <Card
      id="recipes"
      title="Check changes in CI and hooks"
      hint="Each recipe stops new findings under this dashboard's policy, and lets old ones pass."
      flush
    >
      <div className="space-y-2 px-4 pb-4 sm:px-5">
        <CodeToCopy text={installCommand(origin)} label="the install command" />
        <p className="text-[13px] text-muted">
          The hooks need this once on each machine; the CI jobs run it themselves. If the dashboard asks for
          sign-in, put an API token in <code>IDIOMETER_TOKEN</code>.
          {isLoopback(hostname) && (
            <>
              {" "}
              This address works only on this machine. For CI, <code>IDIOMETER_URL</code> must be one that
              others can reach.
            </>
          )}
        </p>
      </div>
      {listRecipes(origin).map(({ title, file, note, text }) => (
        <details key={title} className="border-t border-line px-4 py-2.5 sm:px-5">
          <summary className="font-medium">{title}</summary>
          <p className="my-2 text-[13px] text-muted">
            Put this in <code>{file}</code>. {note}
          </p>
          <CodeToCopy text={text} label={file} />
        </details>
      ))}
    </Card>
  );
}
