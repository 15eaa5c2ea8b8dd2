import { problem } from "@/app/api/_lib/errors";

function unknownRoute(request: Request): Response {
  const { pathname } = new URL(request.url);
  return problem(404, `There is no route ${pathname}. /api/v1/openapi.json lists them all.`);
}

export {
  unknownRoute as DELETE,
  unknownRoute as GET,
  unknownRoute as PATCH,
  unknownRoute as POST,
  unknownRoute as PUT,
};
