-- AlterTable
ALTER TABLE "StyleFailure" ADD COLUMN "entity" TEXT;
ALTER TABLE "StyleFailure" ADD COLUMN "fingerprint" TEXT;
