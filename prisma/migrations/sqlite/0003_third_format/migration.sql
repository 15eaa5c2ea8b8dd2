-- Generated from the schema:
-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN "retryAt" DATETIME;
-- End of the generated part.

-- A delivery that had failed, and was not given up, is tried again at once.
UPDATE "Delivery" SET "retryAt" = COALESCE("notBefore", "changedAt") WHERE "state" = 'failed' AND "attempts" < 170;
