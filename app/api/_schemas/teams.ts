import { z } from "zod";

export const WEEK = {
  week: z.string().describe("An ISO week, such as 2026-W10; the one just ended unless given."),
};
