-- AlterTable
ALTER TABLE "StyleFailure" ADD COLUMN     "entity" TEXT,
ADD COLUMN     "fingerprint" TEXT;
