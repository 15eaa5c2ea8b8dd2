import type { Server } from "@/test/support/server";

export const PASSWORDS = {
  IDIOMETER_PASSWORD: "admin-password",
  IDIOMETER_VIEWER_PASSWORD: "viewer-password",
};

export function postPassword(server: Server, password: string, headers = {}, next = "/") {
  return server.fetch("/auth/password", {
    method: "POST",
    headers,
    body: new URLSearchParams({ password, next }),
  });
}

/** The headers of a browser that signed in with this password. */
export async function sessionOf(server: Server, password: string) {
  const [cookie] = (await postPassword(server, password)).headers.getSetCookie();
  return { cookie: cookie!.split(";")[0]! };
}

export const statusOf = async (server: Server, path: string, init?: RequestInit) =>
  (await server.fetch(path, init)).status;
