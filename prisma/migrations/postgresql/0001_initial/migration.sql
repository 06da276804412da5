-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "signInVersion" INTEGER NOT NULL DEFAULT 1,
    "version" INTEGER NOT NULL DEFAULT 1,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "roleName" TEXT NOT NULL,
    "sites" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSignInAt" TIMESTAMP(3),

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Role" (
    "name" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "permissions" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Role_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "permissions" TEXT NOT NULL,
    "sites" TEXT,
    "oauthClients" TEXT,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInAttempt" (
    "subject" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignInAttempt_pkey" PRIMARY KEY ("subject")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorType" TEXT NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorLabel" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "site" TEXT,
    "before" TEXT,
    "after" TEXT,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SharedSecret" (
    "id" INTEGER NOT NULL,
    "padKey" TEXT NOT NULL,
    "masked" TEXT NOT NULL,

    CONSTRAINT "SharedSecret_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ConfigDocument" (
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "data" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "ConfigDocument_pkey" PRIMARY KEY ("kind","name")
);

-- CreateTable
CREATE TABLE "Derivative" (
    "key" TEXT NOT NULL,
    "style" TEXT NOT NULL,
    "uri" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "bytes" INTEGER NOT NULL,
    "usedAt" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Derivative_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "StyleFailure" (
    "style" TEXT NOT NULL,
    "uri" TEXT NOT NULL,
    "context" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "StyleFailure_pkey" PRIMARY KEY ("style")
);

-- CreateTable
CREATE TABLE "RenderRun" (
    "style" TEXT NOT NULL,
    "run" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "cursor" TEXT NOT NULL,
    "total" INTEGER NOT NULL,
    "done" INTEGER NOT NULL,
    "failed" INTEGER NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "RenderRun_pkey" PRIMARY KEY ("style")
);

-- CreateTable
CREATE TABLE "MediaFile" (
    "id" TEXT NOT NULL,
    "uri" TEXT NOT NULL,
    "scheme" TEXT NOT NULL,
    "filename" TEXT NOT NULL,
    "mimetype" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "blobKey" TEXT,
    "width" INTEGER,
    "height" INTEGER,
    "frames" INTEGER,
    "site" TEXT,
    "alt" TEXT NOT NULL DEFAULT '',
    "title" TEXT NOT NULL DEFAULT '',
    "translations" TEXT NOT NULL DEFAULT '{}',
    "focalPoint" TEXT,
    "crops" TEXT NOT NULL DEFAULT '{}',
    "provided" TEXT,
    "sortName" TEXT NOT NULL,
    "search" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),

    CONSTRAINT "MediaFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LooseBlob" (
    "key" TEXT NOT NULL,
    "dueAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "LooseBlob_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "FormerFile" (
    "serial" SERIAL NOT NULL,
    "fileId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "blobKey" TEXT,
    "state" TEXT NOT NULL,
    "keptAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FormerFile_pkey" PRIMARY KEY ("serial")
);

-- CreateTable
CREATE TABLE "RemoteCopy" (
    "uri" TEXT NOT NULL,
    "scheme" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "blobKey" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "mimetype" TEXT NOT NULL,
    "width" INTEGER,
    "height" INTEGER,
    "frames" INTEGER,
    "etag" TEXT,
    "lastModified" TEXT,
    "fetchedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "RemoteCopy_pkey" PRIMARY KEY ("uri")
);

-- CreateTable
CREATE TABLE "Entity" (
    "serial" SERIAL NOT NULL,
    "type" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "site" TEXT,
    "fields" TEXT NOT NULL,
    "search" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Entity_pkey" PRIMARY KEY ("serial")
);

-- CreateTable
CREATE TABLE "EntityMedia" (
    "entitySerial" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "field" TEXT NOT NULL,
    "mediaId" TEXT NOT NULL,
    "texts" TEXT NOT NULL,

    CONSTRAINT "EntityMedia_pkey" PRIMARY KEY ("entitySerial","position")
);

-- CreateTable
CREATE TABLE "LostMedia" (
    "entitySerial" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "field" TEXT NOT NULL,
    "mediaId" TEXT NOT NULL,
    "texts" TEXT NOT NULL,

    CONSTRAINT "LostMedia_pkey" PRIMARY KEY ("entitySerial","position")
);

-- CreateTable
CREATE TABLE "VaultKey" (
    "id" INTEGER NOT NULL,
    "wrapped" TEXT NOT NULL,

    CONSTRAINT "VaultKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OauthSecret" (
    "id" TEXT NOT NULL,
    "client" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,

    CONSTRAINT "OauthSecret_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OauthConnection" (
    "id" TEXT NOT NULL,
    "client" TEXT NOT NULL,
    "site" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "identity" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "failure" TEXT,
    "retryAt" TIMESTAMP(3),
    "dueAt" TIMESTAMP(3),

    CONSTRAINT "OauthConnection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OauthAttempt" (
    "id" TEXT NOT NULL,
    "stateHash" TEXT,
    "browserHash" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthAttempt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OauthForward" (
    "id" TEXT NOT NULL,
    "client" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthForward_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OauthEvent" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "client" TEXT NOT NULL,
    "site" TEXT NOT NULL,
    "connection" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "reading" TEXT,
    "exchanges" TEXT,

    CONSTRAINT "OauthEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" INTEGER NOT NULL,
    "value" INTEGER NOT NULL,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Change" (
    "revision" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "topic" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Change_pkey" PRIMARY KEY ("revision","position")
);

-- CreateTable
CREATE TABLE "Lease" (
    "name" TEXT NOT NULL,
    "holder" TEXT NOT NULL,
    "expiresAt" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Lease_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "ScriptResult" (
    "key" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ScriptResult_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "User_roleName_idx" ON "User"("roleName");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey"("hash");

-- CreateIndex
CREATE INDEX "AuditEntry_kind_name_id_idx" ON "AuditEntry"("kind", "name", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_site_id_idx" ON "AuditEntry"("site", "id");

-- CreateIndex
CREATE INDEX "Derivative_style_idx" ON "Derivative"("style");

-- CreateIndex
CREATE INDEX "Derivative_uri_idx" ON "Derivative"("uri");

-- CreateIndex
CREATE INDEX "Derivative_usedAt_idx" ON "Derivative"("usedAt");

-- CreateIndex
CREATE UNIQUE INDEX "MediaFile_uri_key" ON "MediaFile"("uri");

-- CreateIndex
CREATE INDEX "MediaFile_site_id_idx" ON "MediaFile"("site", "id");

-- CreateIndex
CREATE INDEX "MediaFile_site_sortName_id_idx" ON "MediaFile"("site", "sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_site_size_id_idx" ON "MediaFile"("site", "size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_category_id_idx" ON "MediaFile"("category", "id");

-- CreateIndex
CREATE INDEX "MediaFile_category_sortName_id_idx" ON "MediaFile"("category", "sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_category_size_id_idx" ON "MediaFile"("category", "size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_scheme_id_idx" ON "MediaFile"("scheme", "id");

-- CreateIndex
CREATE INDEX "MediaFile_scheme_sortName_id_idx" ON "MediaFile"("scheme", "sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_scheme_size_id_idx" ON "MediaFile"("scheme", "size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_sortName_id_idx" ON "MediaFile"("sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_size_id_idx" ON "MediaFile"("size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_expiresAt_idx" ON "MediaFile"("expiresAt");

-- CreateIndex
CREATE INDEX "LooseBlob_dueAt_idx" ON "LooseBlob"("dueAt");

-- CreateIndex
CREATE INDEX "FormerFile_fileId_serial_idx" ON "FormerFile"("fileId", "serial");

-- CreateIndex
CREATE INDEX "FormerFile_keptAt_idx" ON "FormerFile"("keptAt");

-- CreateIndex
CREATE INDEX "RemoteCopy_scheme_idx" ON "RemoteCopy"("scheme");

-- CreateIndex
CREATE INDEX "Entity_type_serial_idx" ON "Entity"("type", "serial");

-- CreateIndex
CREATE INDEX "Entity_site_serial_idx" ON "Entity"("site", "serial");

-- CreateIndex
CREATE UNIQUE INDEX "Entity_type_id_site_key" ON "Entity"("type", "id", "site");

-- CreateIndex
CREATE INDEX "EntityMedia_mediaId_entitySerial_idx" ON "EntityMedia"("mediaId", "entitySerial");

-- CreateIndex
CREATE INDEX "LostMedia_mediaId_idx" ON "LostMedia"("mediaId");

-- CreateIndex
CREATE INDEX "OauthConnection_client_site_identity_state_idx" ON "OauthConnection"("client", "site", "identity", "state");

-- CreateIndex
CREATE INDEX "OauthConnection_dueAt_idx" ON "OauthConnection"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "OauthAttempt_stateHash_key" ON "OauthAttempt"("stateHash");

-- CreateIndex
CREATE INDEX "OauthEvent_client_id_idx" ON "OauthEvent"("client", "id");

-- CreateIndex
CREATE INDEX "ScriptResult_createdAt_idx" ON "ScriptResult"("createdAt");

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EntityMedia" ADD CONSTRAINT "EntityMedia_entitySerial_fkey" FOREIGN KEY ("entitySerial") REFERENCES "Entity"("serial") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EntityMedia" ADD CONSTRAINT "EntityMedia_mediaId_fkey" FOREIGN KEY ("mediaId") REFERENCES "MediaFile"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LostMedia" ADD CONSTRAINT "LostMedia_entitySerial_fkey" FOREIGN KEY ("entitySerial") REFERENCES "Entity"("serial") ON DELETE CASCADE ON UPDATE CASCADE;
