-- AlterTable
ALTER TABLE "AuditEntry" ADD COLUMN "causeId" INTEGER;
ALTER TABLE "AuditEntry" ADD COLUMN "detachedBy" INTEGER;

-- CreateIndex
CREATE INDEX "AuditEntry_causeId_idx" ON "AuditEntry"("causeId");

-- A change to a site belongs to that site's log, unless it was made to an earlier site of the name.
UPDATE "AuditEntry" SET "site" = "name"
WHERE "kind" = 'site' AND NOT EXISTS (
    SELECT 1 FROM "AuditEntry" AS "later"
    WHERE "later"."kind" = 'site' AND "later"."name" = "AuditEntry"."name"
    AND "later"."action" = 'deleted' AND "later"."id" >= "AuditEntry"."id"
);
