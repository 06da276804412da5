-- AlterTable
ALTER TABLE "OauthSecret" ADD COLUMN     "deletedAt" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "OauthConnection" ADD COLUMN     "sender" TEXT,
ADD COLUMN     "suspendedAt" TIMESTAMP(3);

-- CreateTable
CREATE TABLE "OauthRevocation" (
    "id" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthRevocation_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "OauthConnection_client_site_name_idx" ON "OauthConnection"("client", "site", "name");
