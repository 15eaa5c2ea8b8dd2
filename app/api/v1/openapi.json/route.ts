import * as z from "zod";
import { type Endpoint, endpoint } from "@/app/api/_lib/endpoint";
import { openApiDocument } from "@/app/api/_lib/openapi";
import { ROUTES } from "@/app/api/_lib/routes";

export const GET: Endpoint = endpoint({
  id: "getOpenApi",
  summary: "This document",
  returns: z.record(z.string(), z.unknown()),
  answer: async () => openApiDocument({ ...ROUTES, "/api/v1/openapi.json": { GET } }),
});
