/** Why a call to the API failed. `parameter` names the field at fault, if one is. */
export interface Failure {
  error: string;
  parameter?: string;
  isSignedOut?: boolean;
  /** Someone else has changed or removed something, which the page does not show yet. */
  isConflict?: boolean;
}

/** Calls a route under /api/v1 from the browser. It never rejects. */
export async function callApi<Result>(
  method: "GET" | "POST" | "PATCH" | "DELETE",
  path: string,
  body?: object,
): Promise<{ result: Result; failure?: undefined } | { failure: Failure }> {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    // The API's own words for this are meant for scripts.
    if (response.status === 401)
      return { failure: { error: "Your session has ended. Sign in again.", isSignedOut: true } };
    const answer = response.status === 204 ? undefined : await response.json();
    return response.ok
      ? { result: answer }
      : { failure: { ...answer, isConflict: [404, 409].includes(response.status) } };
  } catch {
    return { failure: { error: "The server did not answer. Check that it is running, and try again." } };
  }
}
