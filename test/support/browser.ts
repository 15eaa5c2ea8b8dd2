import { chromium } from "playwright-core";
import { findProgram, isMissing } from "./programs";

// The shell has no browser windows to draw, and takes far less CPU.
const executablePath =
  process.env.CHROMIUM_PATH ??
  findProgram(["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]);

/** For `describe.skipIf(lacksChromium())`. */
export const lacksChromium = () => isMissing("Chromium (on PATH or in CHROMIUM_PATH)", executablePath);

export function launchBrowser() {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
