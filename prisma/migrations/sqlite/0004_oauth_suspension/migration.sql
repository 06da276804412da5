-- AlterTable
ALTER TABLE "OauthSecret" ADD COLUMN "deletedAt" DATETIME;

-- AlterTable
ALTER TABLE "OauthConnection" ADD COLUMN "sender" TEXT;
ALTER TABLE "OauthConnection" ADD COLUMN "suspendedAt" DATETIME;

-- CreateTable
CREATE TABLE "OauthRevocation" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "sealed" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateIndex
CREATE INDEX "OauthConnection_client_site_name_idx" ON "OauthConnection"("client", "site", "name");
