import * as badge from "@/app/badge/[file]/route";
import * as health from "@/app/healthz/route";
import * as metrics from "@/app/metrics/route";
import * as exceptions from "@/app/api/v1/exceptions/route";
import * as findingsExport from "@/app/api/v1/findings/export/route";
import * as allFindings from "@/app/api/v1/findings/route";
import * as linters from "@/app/api/v1/linters/route";
import * as overview from "@/app/api/v1/overview/route";
import * as organisationPolicy from "@/app/api/v1/policy/route";
import * as policySchema from "@/app/api/v1/policy/schema/route";
import * as report from "@/app/api/v1/report/route";
import * as commitFindings from "@/app/api/v1/repos/[name]/commits/[sha]/findings/route";
import * as commit from "@/app/api/v1/repos/[name]/commits/[sha]/route";
import * as commits from "@/app/api/v1/repos/[name]/commits/route";
import * as configChanges from "@/app/api/v1/repos/[name]/config-changes/route";
import * as historyExport from "@/app/api/v1/repos/[name]/export/route";
import * as checklist from "@/app/api/v1/repos/[name]/findings/checklist/route";
import * as findings from "@/app/api/v1/repos/[name]/findings/route";
import * as fixFirst from "@/app/api/v1/repos/[name]/fix-first/route";
import * as golangci from "@/app/api/v1/repos/[name]/golangci/route";
import * as heatMap from "@/app/api/v1/repos/[name]/heat-map/route";
import * as packages from "@/app/api/v1/repos/[name]/packages/route";
import * as policy from "@/app/api/v1/repos/[name]/policy/route";
import * as repository from "@/app/api/v1/repos/[name]/route";
import * as repositoryRules from "@/app/api/v1/repos/[name]/rules/route";
import * as skipped from "@/app/api/v1/repos/[name]/skipped/route";
import * as summary from "@/app/api/v1/repos/[name]/summary/route";
import * as sync from "@/app/api/v1/repos/[name]/sync/route";
import * as tags from "@/app/api/v1/repos/[name]/tags/route";
import * as trend from "@/app/api/v1/repos/[name]/trend/route";
import * as weeks from "@/app/api/v1/repos/[name]/weeks/route";
import * as repositories from "@/app/api/v1/repos/route";
import * as ruleRepositories from "@/app/api/v1/rules/[rule]/repos/route";
import * as rule from "@/app/api/v1/rules/[rule]/route";
import * as ruleTrend from "@/app/api/v1/rules/[rule]/trend/route";
import * as rules from "@/app/api/v1/rules/route";
import * as policyCheck from "@/app/api/v1/settings/policy/check/route";
import * as preview from "@/app/api/v1/settings/policy/previews/[id]/route";
import * as previews from "@/app/api/v1/settings/policy/previews/route";
import * as policyVersions from "@/app/api/v1/settings/policy/versions/route";
import * as connection from "@/app/api/v1/settings/connections/[id]/route";
import * as connections from "@/app/api/v1/settings/connections/route";
import * as settings from "@/app/api/v1/settings/repos/route";
import * as subscription from "@/app/api/v1/subscriptions/[id]/route";
import * as subscriptions from "@/app/api/v1/subscriptions/route";
import * as team from "@/app/api/v1/teams/[team]/route";
import * as teams from "@/app/api/v1/teams/route";
import * as token from "@/app/api/v1/tokens/[name]/route";
import * as tokens from "@/app/api/v1/tokens/route";
import type { Routes } from "./openapi";

/** In the order of the OpenAPI document. A test fails if a route is missing. */
export const ROUTES: Routes = {
  "/api/v1/overview": overview,
  "/api/v1/repos": repositories,
  "/api/v1/repos/{name}": repository,
  "/api/v1/repos/{name}/sync": sync,
  "/api/v1/repos/{name}/summary": summary,
  "/api/v1/repos/{name}/trend": trend,
  "/api/v1/repos/{name}/weeks": weeks,
  "/api/v1/repos/{name}/rules": repositoryRules,
  "/api/v1/repos/{name}/packages": packages,
  "/api/v1/repos/{name}/heat-map": heatMap,
  "/api/v1/repos/{name}/fix-first": fixFirst,
  "/api/v1/repos/{name}/findings": findings,
  "/api/v1/repos/{name}/findings/checklist": checklist,
  "/api/v1/repos/{name}/commits": commits,
  "/api/v1/repos/{name}/commits/{sha}": commit,
  "/api/v1/repos/{name}/commits/{sha}/findings": commitFindings,
  "/api/v1/repos/{name}/tags": tags,
  "/api/v1/repos/{name}/skipped": skipped,
  "/api/v1/repos/{name}/policy": policy,
  "/api/v1/repos/{name}/golangci": golangci,
  "/api/v1/repos/{name}/config-changes": configChanges,
  "/api/v1/repos/{name}/export": historyExport,
  "/api/v1/findings": allFindings,
  "/api/v1/findings/export": findingsExport,
  "/api/v1/exceptions": exceptions,
  "/api/v1/linters": linters,
  "/api/v1/report": report,
  "/api/v1/rules": rules,
  "/api/v1/rules/{rule}": rule,
  "/api/v1/rules/{rule}/trend": ruleTrend,
  "/api/v1/rules/{rule}/repos": ruleRepositories,

  "/api/v1/teams": teams,
  "/api/v1/teams/{team}": team,

  "/api/v1/policy": organisationPolicy,
  "/api/v1/policy/schema": policySchema,
  "/api/v1/settings/policy/check": policyCheck,
  "/api/v1/settings/policy/previews": previews,
  "/api/v1/settings/policy/previews/{id}": preview,
  "/api/v1/settings/policy/versions": policyVersions,

  "/api/v1/settings/repos": settings,
  "/api/v1/settings/connections": connections,
  "/api/v1/settings/connections/{id}": connection,

  "/api/v1/subscriptions": subscriptions,
  "/api/v1/subscriptions/{id}": subscription,

  "/api/v1/tokens": tokens,
  "/api/v1/tokens/{name}": token,

  "/badge/{name}.svg": badge,
  "/metrics": metrics,
  "/healthz": health,
};
