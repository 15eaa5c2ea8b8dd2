/** Why a call to the API failed. `parameter` names the field at fault, if one is. */
export interface Failure {
  error: string;
  parameter?: string;
}

/** Calls a route under /api/v1 from the browser. It never rejects. */
export async function callApi<Result>(
  method: "POST" | "PATCH" | "DELETE",
  path: string,
  body?: object,
): Promise<{ result: Result; failure?: undefined } | { failure: Failure }> {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    const answer = response.status === 204 ? undefined : await response.json();
    return response.ok ? { result: answer } : { failure: answer };
  } catch {
    return { failure: { error: "The server did not answer. Check that it is running, and try again." } };
  }
}
