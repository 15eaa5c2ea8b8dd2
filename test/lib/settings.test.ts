import { expect, it } from "vitest";
import { setting } from "@/lib/settings";

it("gives the default for a blank value, and reads no other setting", () => {
  const env = { IDIOMETER_TIMEZONE: " \r", SMTP_URL: "nonsense" };
  expect(setting("IDIOMETER_TIMEZONE", env)).toBe("UTC");
  expect(setting("IDIOMETER_FETCH_TIMEOUT", env)).toBe(900_000);
  expect(setting("IDIOMETER_OIDC_ADMINS", env)).toEqual([]);
});

it("reads values as people type them", () => {
  expect(setting("IDIOMETER_LOG_LEVEL", { IDIOMETER_LOG_LEVEL: " Debug\r" })).toBe("debug");
  expect(setting("IDIOMETER_URL", { IDIOMETER_URL: "HTTPS://A.example/" })?.href).toBe("https://a.example/");
  expect(setting("IDIOMETER_GIT_HOSTS", { IDIOMETER_GIT_HOSTS: "A.b ,\r\n*.c," })).toEqual(["a.b", "*.c"]);
});

it.each([
  ["IDIOMETER_TIMEZONE", "Mars/Olympus", 'IDIOMETER_TIMEZONE: "Mars/Olympus" is not a time zone.'],
  ["IDIOMETER_FETCH_TIMEOUT", "9000", 'IDIOMETER_FETCH_TIMEOUT is "9000". Give a time from 1s to 1d'],
  ["IDIOMETER_URL", "https://example.com/idiometer", "IDIOMETER_URL cannot have a path."],
  ["IDIOMETER_FORGES", "a=gitlab b=cvs", "IDIOMETER_FORGES: entry 2 is not host=KIND"],
  ["IDIOMETER_FORGES", "a=https://ann:hush@a.example", "IDIOMETER_FORGES: entry 1 is not host=KIND"],
  ["IDIOMETER_GIT_TOKENS", "a.example=hush1,hush2", "IDIOMETER_GIT_TOKENS: entry 2 is not host=token"],
  ["IDIOMETER_GIT_TOKENS", "a.example=hush1 A.example/=hush2", "has two tokens for a.example."],
  ["IDIOMETER_PASSWORD", "hush", "IDIOMETER_PASSWORD is too short"],
  ["DATABASE_URL", "mysql://ann:hush@db/x", "DATABASE_URL must start with postgresql://."],
  ["SMTP_URL", "smtp://ann:hush#1@mail", "SMTP_URL has a malformed host or port."],
] as const)("refuses %s=%s by name, and repeats no secret", (name, value, message) => {
  expect(() => setting(name, { [name]: value })).toThrow(message);
  expect(() => setting(name, { [name]: value })).not.toThrow("hush");
});
