import * as health from "../../healthz/route";
import * as repository from "../v1/repos/[name]/route";
import * as sync from "../v1/repos/[name]/sync/route";
import * as repositories from "../v1/repos/route";
import * as settings from "../v1/settings/repos/route";
import * as token from "../v1/tokens/[name]/route";
import * as tokens from "../v1/tokens/route";
import * as subscription from "../v1/subscriptions/[id]/route";
import * as subscriptions from "../v1/subscriptions/route";
import * as team from "../v1/teams/[team]/route";
import * as teams from "../v1/teams/route";
import type { Routes } from "./openapi";

/** In the order of the OpenAPI document. A test fails if a route is missing. */
export const ROUTES: Routes = {
  "/api/v1/repos": repositories,
  "/api/v1/repos/{name}": repository,
  "/api/v1/repos/{name}/sync": sync,

  "/api/v1/teams": teams,
  "/api/v1/teams/{team}": team,

  "/api/v1/settings/repos": settings,

  "/api/v1/subscriptions": subscriptions,
  "/api/v1/subscriptions/{id}": subscription,

  "/api/v1/tokens": tokens,
  "/api/v1/tokens/{name}": token,

  "/healthz": health,
};
